/** What providers and SDKs write: reply bodies, event streams, usage and times. */
@NullMarked
package dev.capc.log.wire;

import org.jspecify.annotations.NullMarked;
