/** Sends a log's calls again under policies, and prices them from their bills. */
@NullMarked
package dev.capc.replay.resend;

import org.jspecify.annotations.NullMarked;
