@NullMarked
package dev.capc.boundary.plan;

import org.jspecify.annotations.NullMarked;
