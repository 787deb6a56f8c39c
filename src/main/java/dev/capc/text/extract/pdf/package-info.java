@NullMarked
package dev.capc.text.extract.pdf;

import org.jspecify.annotations.NullMarked;
