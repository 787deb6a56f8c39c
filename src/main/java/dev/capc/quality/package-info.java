@NullMarked
package dev.capc.quality;

import org.jspecify.annotations.NullMarked;
