@NullMarked
package dev.capc.report.live;

import org.jspecify.annotations.NullMarked;
