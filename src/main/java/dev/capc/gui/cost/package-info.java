@NullMarked
package dev.capc.gui.cost;

import org.jspecify.annotations.NullMarked;
