@NullMarked
package dev.capc.report;

import org.jspecify.annotations.NullMarked;
