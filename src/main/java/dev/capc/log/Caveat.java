package dev.capc.log;

/** Something about a call's record that limits what its figures mean. */
public enum Caveat {
    PROMPT_CUT,
    INPUT_AMBIGUOUS,
    OUTPUT_PLACEHOLDER,
    OUTPUT_SHARED,
    ESTIMATED,
    BREAKPOINTS_ASSUMED,
    DECLINED,
    TOOL_FEES,
    INCOMPLETE
}
