@NullMarked
package dev.capc.graph.index;

import org.jspecify.annotations.NullMarked;
