/** Passes HTTP calls on unchanged, and lets a tap see them. */
@NullMarked
package dev.capc.recorder.relay;

import org.jspecify.annotations.NullMarked;
