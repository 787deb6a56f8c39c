/** The policies that shorten a conversation's context, and the rehearsal that prices them against the bill. */
@NullMarked
package dev.capc.policy.context;

import org.jspecify.annotations.NullMarked;
