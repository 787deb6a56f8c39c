/** A log's calls as a table to filter, group and pivot. */
@NullMarked
package dev.capc.traffic;

import org.jspecify.annotations.NullMarked;
