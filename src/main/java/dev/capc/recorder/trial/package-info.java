/** Tries a plan on live calls: who gets it, how a request is changed, and when to give up. */
@NullMarked
package dev.capc.recorder.trial;

import org.jspecify.annotations.NullMarked;
