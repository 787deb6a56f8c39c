/** A tool catalogue's table and charts, which the Cost and Text panes share. */
@NullMarked
package dev.capc.gui.tools;

import org.jspecify.annotations.NullMarked;
