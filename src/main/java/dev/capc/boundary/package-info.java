@NullMarked
package dev.capc.boundary;

import org.jspecify.annotations.NullMarked;
