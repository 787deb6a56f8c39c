@NullMarked
package dev.capc.measure.experiment;

import org.jspecify.annotations.NullMarked;
