@NullMarked
package dev.capc.graph.search;

import org.jspecify.annotations.NullMarked;
