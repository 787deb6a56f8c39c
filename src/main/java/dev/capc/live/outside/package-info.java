@NullMarked
package dev.capc.live.outside;

import org.jspecify.annotations.NullMarked;
