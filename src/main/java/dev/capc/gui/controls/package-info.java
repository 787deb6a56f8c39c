@NullMarked
package dev.capc.gui.controls;

import org.jspecify.annotations.NullMarked;
