@NullMarked
package dev.capc.prompt.structured;

import org.jspecify.annotations.NullMarked;
