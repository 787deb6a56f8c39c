@NullMarked
package dev.capc.live;

import org.jspecify.annotations.NullMarked;
