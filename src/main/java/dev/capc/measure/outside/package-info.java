@NullMarked
package dev.capc.measure.outside;

import org.jspecify.annotations.NullMarked;
