/** A tool plan's ways in and out: past tasks, and the request that defers. */
@NullMarked
package dev.capc.document.tools;

import org.jspecify.annotations.NullMarked;
