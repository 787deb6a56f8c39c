@NullMarked
package dev.capc.graph.compare;

import org.jspecify.annotations.NullMarked;
