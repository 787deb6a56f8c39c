@NullMarked
package dev.capc.cost;

import org.jspecify.annotations.NullMarked;
