@NullMarked
package dev.capc.prompt.dialect;

import org.jspecify.annotations.NullMarked;
