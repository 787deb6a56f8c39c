@NullMarked
package dev.capc.live.api;

import org.jspecify.annotations.NullMarked;
