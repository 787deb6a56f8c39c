/** The transcripts of coding agents and of benchmark runs, with their messages. */
@NullMarked
package dev.capc.log.format.agent;

import org.jspecify.annotations.NullMarked;
