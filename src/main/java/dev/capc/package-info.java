@NullMarked
package dev.capc;

import org.jspecify.annotations.NullMarked;
