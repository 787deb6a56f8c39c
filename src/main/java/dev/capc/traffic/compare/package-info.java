/** Two logs, prompts or arms of a trial: the difference in cost, its causes, and whether it is chance. */
@NullMarked
package dev.capc.traffic.compare;

import org.jspecify.annotations.NullMarked;
