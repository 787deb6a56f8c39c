/** Where a log's money goes, as charts, tables and words. */
@NullMarked
package dev.capc.report.traffic.spend;

import org.jspecify.annotations.NullMarked;
