@NullMarked
package dev.capc.gui.kit;

import org.jspecify.annotations.NullMarked;
