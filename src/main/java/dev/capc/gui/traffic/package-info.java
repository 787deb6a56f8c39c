@NullMarked
package dev.capc.gui.traffic;

import org.jspecify.annotations.NullMarked;
