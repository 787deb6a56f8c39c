@NullMarked
package dev.capc.analysis;

import org.jspecify.annotations.NullMarked;
