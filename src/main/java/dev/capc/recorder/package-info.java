/** Records an application's calls on their way to a provider. */
@NullMarked
package dev.capc.recorder;

import org.jspecify.annotations.NullMarked;
