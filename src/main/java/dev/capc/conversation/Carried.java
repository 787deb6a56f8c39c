package dev.capc.conversation;

import org.jspecify.annotations.Nullable;

/**
 * A block as a conversation carries it from call to call, at its billed size.
 *
 * @param number counts from 0 in its conversation, and stays the same when the block moves or shrinks
 * @param block null for what was billed but not logged
 * @param tool that was called, defined or answered; otherwise empty
 * @param subject the file or command of that call
 */
public record Carried(
        int number, ContextPart part, @Nullable Block block, String tool, String subject, double tokens) {
    Carried withTokens(double changed) {
        return new Carried(number, part, block, tool, subject, changed);
    }
}
