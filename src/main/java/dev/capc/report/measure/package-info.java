@NullMarked
package dev.capc.report.measure;

import org.jspecify.annotations.NullMarked;
