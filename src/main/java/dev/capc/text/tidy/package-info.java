@NullMarked
package dev.capc.text.tidy;

import org.jspecify.annotations.NullMarked;
