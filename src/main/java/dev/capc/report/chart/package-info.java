@NullMarked
package dev.capc.report.chart;

import org.jspecify.annotations.NullMarked;
