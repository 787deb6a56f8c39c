@NullMarked
package dev.capc.analysis.advice;

import org.jspecify.annotations.NullMarked;
