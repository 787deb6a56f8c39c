@NullMarked
package dev.capc.pricing;

import org.jspecify.annotations.NullMarked;
