/** Tool catalogues: their search, and which tools to keep loaded. */
@NullMarked
package dev.capc.tools;

import org.jspecify.annotations.NullMarked;
