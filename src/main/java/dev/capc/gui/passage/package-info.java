@NullMarked
package dev.capc.gui.passage;

import org.jspecify.annotations.NullMarked;
