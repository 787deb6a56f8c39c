/** Finds the policies that mend a log's cache misses. */
@NullMarked
package dev.capc.replay.fix;

import org.jspecify.annotations.NullMarked;
