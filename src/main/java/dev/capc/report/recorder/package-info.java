/** What a recording has to say, for the window and the terminal. */
@NullMarked
package dev.capc.report.recorder;

import org.jspecify.annotations.NullMarked;
