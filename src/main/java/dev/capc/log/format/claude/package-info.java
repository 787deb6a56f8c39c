/** Claude Code's transcripts and streams, in which one response spans several lines and a session has totals of its own. */
@NullMarked
package dev.capc.log.format.claude;

import org.jspecify.annotations.NullMarked;
