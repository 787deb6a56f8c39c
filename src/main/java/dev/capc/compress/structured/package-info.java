@NullMarked
package dev.capc.compress.structured;

import org.jspecify.annotations.NullMarked;
