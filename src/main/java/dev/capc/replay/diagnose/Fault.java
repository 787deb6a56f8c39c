package dev.capc.replay.diagnose;

/** The particular mistake behind a miss, and what to do about it. Several share a cause. */
public enum Fault {
    FIRST_USE(Cause.COLD_START, "First use of a prompt", "Nothing to fix: something has to write the cache."),
    NO_MARKER(
            Cause.NO_BREAKPOINT,
            "No cache breakpoint",
            "Put a breakpoint on the last block that stays the same, or switch on automatic caching."),
    STALLED_MARKER(
            Cause.NO_BREAKPOINT,
            "Breakpoints stopped advancing",
            "Move a breakpoint to the latest turn on every call, or switch on automatic caching."),
    TOO_MANY_MARKERS(
            Cause.NO_BREAKPOINT,
            "Too many breakpoints",
            "The provider refuses such a request. Remove old breakpoints as new ones are added; automatic caching takes one of the slots."),
    MARKER_LIFETIMES(
            Cause.NO_BREAKPOINT,
            "Breakpoint lifetimes conflict",
            "The provider refuses such a request. Put long lifetimes before short ones, and give the last block the same one as automatic caching."),
    SHORT_PREFIX(
            Cause.BELOW_MINIMUM,
            "Prefix too short to cache",
            "Move the breakpoint later, add useful fixed text before it, or choose a model with a lower minimum."),
    CLOCK(
            Cause.CONTENT_CHANGED,
            "Clock or id in the prompt",
            "Move the changing value into the user's turn, after the last breakpoint."),
    MIXED_BLOCK(
            Cause.CONTENT_CHANGED,
            "Fixed and changing text mixed",
            "Split the block: fixed text first, with a breakpoint at its end, then the text that changes. What changes on every call goes after the last breakpoint."),
    MARKED_FOOTER(
            Cause.CONTENT_CHANGED,
            "Breakpoint on changing text",
            "Put a breakpoint on the last block that stays the same, before this one."),
    PROMPT_EDITED(
            Cause.CONTENT_CHANGED,
            "System prompt changed",
            "Release edits together, and put the parts that change most often last. What changes on every call goes after the last breakpoint."),
    TOOLS_CHANGED(
            Cause.CONTENT_CHANGED,
            "Tool definitions changed",
            "Send the same tools on every call, and say in the user's turn which of them apply."),
    HISTORY_EDITED(
            Cause.CONTENT_CHANGED,
            "Old turn pruned or rewritten",
            "Leave sent turns as they are. Shorten a result before it is first sent, or prune rarely and much at once."),
    PROMPT_CHANGED(
            Cause.CONTENT_CHANGED,
            "Prompt changed",
            "Send what was sent before unchanged, and add what is new at the end. A recording of the requests shows what changed."),
    SERVER_CLEARED(
            Cause.CONTENT_CHANGED,
            "The server cleared results",
            "Each clearing rewrites all that follows it. Set clear_at_least, and a trigger well above what cannot be cleared, so that it clears rarely and much at once."),
    SERVER_COMPACTED(
            Cause.CONTENT_CHANGED,
            "The server compacted the conversation",
            "A summary has to be written once. Keep a breakpoint at the end of the system prompt, so that this much is still read."),
    THINKING_STRIPPED(
            Cause.CONTENT_CHANGED,
            "A new user turn stripped earlier thinking",
            "This model drops earlier thinking at each user turn, and what followed it is written again. Claude Opus 4.5, Sonnet 4.6 and later models keep it."),
    LATE_INSTRUCTIONS(
            Cause.NO_BREAKPOINT,
            "Instructions are never cached",
            "This model puts the instructions field after the input. Send its text as an opening developer message."),
    TOOL_ORDER(Cause.REORDERED, "Tools in another order", "Sort the tools by name before sending them."),
    KEY_ORDER(
            Cause.REORDERED,
            "Keys or lines in another order",
            "Write JSON with sorted keys, and do not build text from an unordered set."),
    BLOCK_ORDER(Cause.REORDERED, "Blocks in another order", "Send the blocks in one fixed order."),
    OUT_OF_REACH(
            Cause.LOOKBACK,
            "Entry out of lookback",
            "Keep a breakpoint where the previous call had its last, or add one part-way through long turns."),
    PAUSE(
            Cause.EXPIRED,
            "Pause past the cache lifetime",
            "Use the long lifetime, if its higher write price costs less than these misses."),
    LONG_PAUSE(
            Cause.EXPIRED,
            "Pause past any lifetime",
            "No lifetime on offer would have lasted. Send less after a long pause, or run such calls together."),
    COLD_WORKERS(
            Cause.CONCURRENT,
            "Workers start cold at once",
            "Send one call first, and start the others when its response begins."),
    OTHER_MODEL(
            Cause.MODEL_CHANGED, "Model changed", "Each model has its own cache. Keep a conversation on one model."),
    OTHER_SETTING(
            Cause.SETTING_CHANGED, "Request setting changed", "Keep this setting the same for the whole conversation."),
    BILLED_LESS(
            Cause.UNEXPLAINED,
            "Read less than expected",
            "The log does not show why. The provider may have dropped the entry, or the calls may belong to different accounts.");

    private final Cause cause;
    private final String title;
    private final String fix;

    Fault(Cause cause, String title, String fix) {
        this.cause = cause;
        this.title = title;
        this.fix = fix;
    }

    public Cause cause() {
        return cause;
    }

    public String title() {
        return title;
    }

    public String fix() {
        return fix;
    }

    /** Whether it lies in what the server does to a prompt, so that a replay cannot price its fix. */
    public boolean isServers() {
        return this == SERVER_CLEARED || this == THINKING_STRIPPED || this == LATE_INSTRUCTIONS;
    }

    /** Whether the sender could have prevented it. */
    public boolean isAvoidable() {
        return this != FIRST_USE && this != LONG_PAUSE && this != SERVER_COMPACTED && cause != Cause.UNEXPLAINED;
    }
}
