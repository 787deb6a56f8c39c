@NullMarked
package dev.capc.support.io;

import org.jspecify.annotations.NullMarked;
