@NullMarked
package dev.capc.cache;

import org.jspecify.annotations.NullMarked;
