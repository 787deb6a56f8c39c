@NullMarked
package dev.capc.replay.diagnose;

import org.jspecify.annotations.NullMarked;
