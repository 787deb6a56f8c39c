@NullMarked
package dev.capc.text;

import org.jspecify.annotations.NullMarked;
