@NullMarked
package dev.capc.text.extract;

import org.jspecify.annotations.NullMarked;
