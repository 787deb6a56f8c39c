@NullMarked
package dev.capc.provider.dialect;

import org.jspecify.annotations.NullMarked;
