package dev.capc.replay.diagnose;

/** The particular mistake behind a miss. Several share a cause. */
public enum Fault {
    FIRST_USE(Cause.COLD_START),
    NO_MARKER(Cause.NO_BREAKPOINT),
    STALLED_MARKER(Cause.NO_BREAKPOINT),
    TOO_MANY_MARKERS(Cause.NO_BREAKPOINT),
    MARKER_LIFETIMES(Cause.NO_BREAKPOINT),
    SHORT_PREFIX(Cause.BELOW_MINIMUM),
    CLOCK(Cause.CONTENT_CHANGED),
    MIXED_BLOCK(Cause.CONTENT_CHANGED),
    MARKED_FOOTER(Cause.CONTENT_CHANGED),
    PROMPT_EDITED(Cause.CONTENT_CHANGED),
    TOOLS_CHANGED(Cause.CONTENT_CHANGED),
    HISTORY_EDITED(Cause.CONTENT_CHANGED),
    PROMPT_CHANGED(Cause.CONTENT_CHANGED),
    SERVER_CLEARED(Cause.CONTENT_CHANGED),
    SERVER_COMPACTED(Cause.CONTENT_CHANGED),
    THINKING_STRIPPED(Cause.CONTENT_CHANGED),
    LATE_INSTRUCTIONS(Cause.NO_BREAKPOINT),
    TOOL_ORDER(Cause.REORDERED),
    KEY_ORDER(Cause.REORDERED),
    BLOCK_ORDER(Cause.REORDERED),
    OUT_OF_REACH(Cause.LOOKBACK),
    PAUSE(Cause.EXPIRED),
    LONG_PAUSE(Cause.EXPIRED),
    COLD_WORKERS(Cause.CONCURRENT),
    OTHER_MODEL(Cause.MODEL_CHANGED),
    OTHER_SETTING(Cause.SETTING_CHANGED),
    BILLED_LESS(Cause.UNEXPLAINED);

    private final Cause cause;

    Fault(Cause cause) {
        this.cause = cause;
    }

    public Cause cause() {
        return cause;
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
