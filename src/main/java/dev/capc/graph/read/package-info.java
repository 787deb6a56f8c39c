@NullMarked
package dev.capc.graph.read;

import org.jspecify.annotations.NullMarked;
