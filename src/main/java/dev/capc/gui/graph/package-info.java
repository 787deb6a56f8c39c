@NullMarked
package dev.capc.gui.graph;

import org.jspecify.annotations.NullMarked;
