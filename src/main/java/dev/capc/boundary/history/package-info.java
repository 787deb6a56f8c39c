@NullMarked
package dev.capc.boundary.history;

import org.jspecify.annotations.NullMarked;
