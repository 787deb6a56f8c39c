/** Context policies and other models for a log, as words, tables and charts. */
@NullMarked
package dev.capc.report.traffic.context;

import org.jspecify.annotations.NullMarked;
