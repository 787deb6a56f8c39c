@NullMarked
package dev.capc.workspace;

import org.jspecify.annotations.NullMarked;
