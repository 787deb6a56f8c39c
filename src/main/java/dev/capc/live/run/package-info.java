@NullMarked
package dev.capc.live.run;

import org.jspecify.annotations.NullMarked;
