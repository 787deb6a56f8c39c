/** What to do about a log, and what else it could have cost. */
@NullMarked
package dev.capc.traffic.plan;

import org.jspecify.annotations.NullMarked;
