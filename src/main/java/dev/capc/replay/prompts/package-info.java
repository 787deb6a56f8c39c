/** The prompts that a log's calls share. */
@NullMarked
package dev.capc.replay.prompts;

import org.jspecify.annotations.NullMarked;
