@NullMarked
package dev.capc.boundary.classify;

import org.jspecify.annotations.NullMarked;
