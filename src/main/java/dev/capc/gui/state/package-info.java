@NullMarked
package dev.capc.gui.state;

import org.jspecify.annotations.NullMarked;
