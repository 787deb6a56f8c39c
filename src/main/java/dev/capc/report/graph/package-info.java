@NullMarked
package dev.capc.report.graph;

import org.jspecify.annotations.NullMarked;
