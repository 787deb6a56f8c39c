/** What the providers make of a request: how they count its tokens. */
@NullMarked
package dev.capc.provider;

import org.jspecify.annotations.NullMarked;
