/** The r slider and its track. */
@NullMarked
package dev.capc.gui.controls.slider;

import org.jspecify.annotations.NullMarked;
