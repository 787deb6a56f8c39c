@NullMarked
package dev.capc.report.cost;

import org.jspecify.annotations.NullMarked;
