@NullMarked
package dev.capc.compress.role;

import org.jspecify.annotations.NullMarked;
