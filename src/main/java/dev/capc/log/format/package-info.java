/** One class for each kind of log. {@code LogFormats} lists them. */
@NullMarked
package dev.capc.log.format;

import org.jspecify.annotations.NullMarked;
