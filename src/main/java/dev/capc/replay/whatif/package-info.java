@NullMarked
package dev.capc.replay.whatif;

import org.jspecify.annotations.NullMarked;
