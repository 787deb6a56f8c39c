@NullMarked
package dev.capc.log;

import org.jspecify.annotations.NullMarked;
