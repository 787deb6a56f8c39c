@NullMarked
package dev.capc.measure.probe;

import org.jspecify.annotations.NullMarked;
