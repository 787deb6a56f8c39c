/** Rewrites a log's prompts as their faults' fixes say, to find what each fix is worth. */
@NullMarked
package dev.capc.replay.mend;

import org.jspecify.annotations.NullMarked;
