package dev.capc.log;

import dev.capc.support.NumberFormats;

/** Something about a call's record that limits what its figures mean. */
public enum Caveat {
    PROMPT_CUT("With a prompt that the logger cut or redacted: ", ". They are diagnosed from their usage alone."),
    INPUT_AMBIGUOUS(
            "The log does not say whether the input count includes cached tokens in ",
            ". They were read as its format usually means them, so plain input may be off by the cached tokens."),
    OUTPUT_PLACEHOLDER(
            "With an output count from the start of a stream, not its end: ",
            ". The real output, and the bill, are higher."),
    OUTPUT_SHARED("With output that is known only for the whole session: ", ". It is shared evenly among them."),
    ESTIMATED("With usage that the logger estimated, so not in the bill: ", "."),
    BREAKPOINTS_ASSUMED(
            "From a run that records neither usage nor breakpoints: ",
            ". One is assumed after the system prompt and one at the end of each call, and the output is counted from the replies."),
    DECLINED("Refused or blocked before any output, which is not billed: ", "."),
    TOOL_FEES("With web searches by the provider: ", ". Their fees are not in the bill."),
    INCOMPLETE("Broken off before the answer ended: ", ". The provider may have billed more.");

    private final String before;
    private final String after;

    Caveat(String before, String after) {
        this.before = before;
        this.after = after;
    }

    public String note(long calls) {
        return before + NumberFormats.count(calls, "call") + after;
    }
}
