/** A tool plan as words, tables and charts. */
@NullMarked
package dev.capc.report.tools;

import org.jspecify.annotations.NullMarked;
