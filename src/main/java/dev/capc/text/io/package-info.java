@NullMarked
package dev.capc.text.io;

import org.jspecify.annotations.NullMarked;
