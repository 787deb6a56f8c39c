@NullMarked
package dev.capc.text.format;

import org.jspecify.annotations.NullMarked;
