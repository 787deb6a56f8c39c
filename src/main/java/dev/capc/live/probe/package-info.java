@NullMarked
package dev.capc.live.probe;

import org.jspecify.annotations.NullMarked;
