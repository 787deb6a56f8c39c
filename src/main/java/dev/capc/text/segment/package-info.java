@NullMarked
package dev.capc.text.segment;

import org.jspecify.annotations.NullMarked;
