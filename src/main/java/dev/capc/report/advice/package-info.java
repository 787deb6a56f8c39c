/** A plan in words, as a chart and as a table. */
@NullMarked
package dev.capc.report.advice;

import org.jspecify.annotations.NullMarked;
