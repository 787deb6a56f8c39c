/** A log's calls as a table to filter, group and pivot. */
@NullMarked
package dev.capc.replay.explore;

import org.jspecify.annotations.NullMarked;
