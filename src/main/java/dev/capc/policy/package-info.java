/** Changes to how calls are sent, each of which can be priced and applied. */
@NullMarked
package dev.capc.policy;

import org.jspecify.annotations.NullMarked;
