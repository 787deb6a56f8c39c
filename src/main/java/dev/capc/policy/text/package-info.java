/** Policies that send less text. */
@NullMarked
package dev.capc.policy.text;

import org.jspecify.annotations.NullMarked;
