/** The recorder, as shown in the Traffic pane. */
@NullMarked
package dev.capc.gui.recorder;

import org.jspecify.annotations.NullMarked;
