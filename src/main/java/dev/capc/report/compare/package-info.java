/** Words, tables and the chart of a comparison. */
@NullMarked
package dev.capc.report.compare;

import org.jspecify.annotations.NullMarked;
