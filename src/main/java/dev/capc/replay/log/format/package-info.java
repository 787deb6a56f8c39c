/** One class for each kind of log. {@code LogFormats} lists them. */
@NullMarked
package dev.capc.replay.log.format;

import org.jspecify.annotations.NullMarked;
