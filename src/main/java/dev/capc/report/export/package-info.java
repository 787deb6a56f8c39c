@NullMarked
package dev.capc.report.export;

import org.jspecify.annotations.NullMarked;
