package dev.capc.recorder.log;

import dev.capc.support.InputException;

/** How much text a recording keeps, beside each call's usage. */
public enum Kept {
    USAGE_ONLY,
    PROMPTS,
    PROMPTS_AND_REPLIES;

    /** What the user is told before replies are kept. */
    public static final String WHAT_REPLIES_STORE =
            "The log will also hold the text of each answer, which may repeat what users said. Thinking and tool calls are not kept.";

    public static Kept of(boolean usageOnly, boolean withReplies) {
        if (usageOnly && withReplies) {
            throw new InputException("replies cannot be kept in a log of usage only; choose one of the two");
        }
        return usageOnly ? USAGE_ONLY : withReplies ? PROMPTS_AND_REPLIES : PROMPTS;
    }
}
