/** Reads questions, with their histories and replies, from files and logs. */
@NullMarked
package dev.capc.quality.read;

import org.jspecify.annotations.NullMarked;
