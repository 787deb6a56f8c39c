@NullMarked
package dev.capc.measure.api;

import org.jspecify.annotations.NullMarked;
