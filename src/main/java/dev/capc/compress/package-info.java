@NullMarked
package dev.capc.compress;

import org.jspecify.annotations.NullMarked;
