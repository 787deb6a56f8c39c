/** Tables as people save them: their rows, and the lists and words in their cells. */
@NullMarked
package dev.capc.support.table;

import org.jspecify.annotations.NullMarked;
