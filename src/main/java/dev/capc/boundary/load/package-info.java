@NullMarked
package dev.capc.boundary.load;

import org.jspecify.annotations.NullMarked;
