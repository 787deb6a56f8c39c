/** The one writer of native logs. */
@NullMarked
package dev.capc.log.write;

import org.jspecify.annotations.NullMarked;
