@NullMarked
package dev.capc.gui.chart;

import org.jspecify.annotations.NullMarked;
