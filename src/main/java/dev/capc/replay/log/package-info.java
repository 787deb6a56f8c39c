@NullMarked
package dev.capc.replay.log;

import org.jspecify.annotations.NullMarked;
