/** Errors, limits, progress and the spelling of numbers, which every other package may use. */
@NullMarked
package dev.capc.support;

import org.jspecify.annotations.NullMarked;
