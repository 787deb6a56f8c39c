package dev.capc.cost;

/**
 * What the mean call of a chat sends, in the model's tokens.
 *
 * @param earlier the words up to the user's previous turn, which the call before has cached
 * @param lastReply the words since then, without the question
 * @param passages what a lookup added to the earlier turns
 */
public record ChatSizes(double earlier, double lastReply, double question, double passages) {}
