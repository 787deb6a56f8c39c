/** Turns what passed into lines of a native log. */
@NullMarked
package dev.capc.recorder.log;

import org.jspecify.annotations.NullMarked;
