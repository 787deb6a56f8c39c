/** Logs of traces, whose spans nest and may repeat one another's usage. */
@NullMarked
package dev.capc.log.format.trace;

import org.jspecify.annotations.NullMarked;
