package dev.capc.policy.context;

import dev.capc.conversation.Carried;

/**
 * A line or a name that a tool call copied, and that a policy would have taken out of the context by then.
 *
 * @param place of that call, among the log's
 * @param source the block that would have to be read again
 */
public record Loss(int place, String tool, String text, Carried source) {}
