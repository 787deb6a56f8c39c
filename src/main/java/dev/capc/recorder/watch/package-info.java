/** Prices and diagnoses calls as they end. */
@NullMarked
package dev.capc.recorder.watch;

import org.jspecify.annotations.NullMarked;
