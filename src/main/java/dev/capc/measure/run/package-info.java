@NullMarked
package dev.capc.measure.run;

import org.jspecify.annotations.NullMarked;
