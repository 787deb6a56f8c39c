/** Policies that let more be read from the cache, and lose no text. */
@NullMarked
package dev.capc.policy.caching;

import org.jspecify.annotations.NullMarked;
