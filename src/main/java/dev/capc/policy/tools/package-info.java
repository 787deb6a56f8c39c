/** The policy that defers tools. */
@NullMarked
package dev.capc.policy.tools;

import org.jspecify.annotations.NullMarked;
