@NullMarked
package dev.capc.report.traffic;

import org.jspecify.annotations.NullMarked;
