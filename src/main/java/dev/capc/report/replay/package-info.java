@NullMarked
package dev.capc.report.replay;

import org.jspecify.annotations.NullMarked;
