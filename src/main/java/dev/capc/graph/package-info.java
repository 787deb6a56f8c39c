@NullMarked
package dev.capc.graph;

import org.jspecify.annotations.NullMarked;
