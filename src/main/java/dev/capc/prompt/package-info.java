@NullMarked
package dev.capc.prompt;

import org.jspecify.annotations.NullMarked;
