@NullMarked
package dev.capc.live.experiment;

import org.jspecify.annotations.NullMarked;
