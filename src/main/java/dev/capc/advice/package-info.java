/** From a workload to a plan. */
@NullMarked
package dev.capc.advice;

import org.jspecify.annotations.NullMarked;
