/** The list of all policies. */
@NullMarked
package dev.capc.policy.registry;

import org.jspecify.annotations.NullMarked;
