@NullMarked
package dev.capc.replay;

import org.jspecify.annotations.NullMarked;
