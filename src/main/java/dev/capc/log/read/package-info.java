/** Finds the files of a log, and reads each call in them once. */
@NullMarked
package dev.capc.log.read;

import org.jspecify.annotations.NullMarked;
