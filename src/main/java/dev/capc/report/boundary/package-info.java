@NullMarked
package dev.capc.report.boundary;

import org.jspecify.annotations.NullMarked;
