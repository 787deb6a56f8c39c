package dev.capc.report.advice;

import dev.capc.replay.diagnose.Fault;

/** What a fault is called, and what to do about it. */
public record FaultWords(String title, String fix) {
    public static FaultWords of(Fault fault) {
        return new FaultWords(titleOf(fault), fixOf(fault));
    }

    private static String titleOf(Fault fault) {
        return switch (fault) {
            case FIRST_USE -> "First use of a prompt";
            case NO_MARKER -> "No cache breakpoint";
            case STALLED_MARKER -> "Breakpoints stopped advancing";
            case TOO_MANY_MARKERS -> "Too many breakpoints";
            case MARKER_LIFETIMES -> "Breakpoint lifetimes conflict";
            case SHORT_PREFIX -> "Prefix too short to cache";
            case CLOCK -> "Clock or id in the prompt";
            case MIXED_BLOCK -> "Fixed and changing text mixed";
            case MARKED_FOOTER -> "Breakpoint on changing text";
            case PROMPT_EDITED -> "System prompt changed";
            case TOOLS_CHANGED -> "Tool definitions changed";
            case HISTORY_EDITED -> "Old turn pruned or rewritten";
            case PROMPT_CHANGED -> "Prompt changed";
            case SERVER_CLEARED -> "The server cleared results";
            case SERVER_COMPACTED -> "The server compacted the conversation";
            case THINKING_STRIPPED -> "A new user turn stripped earlier thinking";
            case LATE_INSTRUCTIONS -> "Instructions are never cached";
            case TOOL_ORDER -> "Tools in another order";
            case KEY_ORDER -> "Keys or lines in another order";
            case BLOCK_ORDER -> "Blocks in another order";
            case OUT_OF_REACH -> "Entry out of lookback";
            case PAUSE -> "Pause past the cache lifetime";
            case LONG_PAUSE -> "Pause past any lifetime";
            case COLD_WORKERS -> "Workers start cold at once";
            case OTHER_MODEL -> "Model changed";
            case OTHER_SETTING -> "Request setting changed";
            case BILLED_LESS -> "Read less than expected";
        };
    }

    private static String fixOf(Fault fault) {
        return switch (fault) {
            case FIRST_USE -> "Nothing to fix: something has to write the cache.";
            case NO_MARKER -> "Put a breakpoint on the last block that stays the same, or switch on automatic caching.";
            case STALLED_MARKER ->
                "Move a breakpoint to the latest turn on every call, or switch on automatic caching.";
            case TOO_MANY_MARKERS ->
                "The provider refuses such a request. Remove old breakpoints as new ones are added; automatic caching takes one of the slots.";
            case MARKER_LIFETIMES ->
                "The provider refuses such a request. Put long lifetimes before short ones, and give the last block the same one as automatic caching.";
            case SHORT_PREFIX ->
                "Move the breakpoint later, add useful fixed text before it, or choose a model with a lower minimum.";
            case CLOCK -> "Move the changing value into the user's turn, after the last breakpoint.";
            case MIXED_BLOCK ->
                "Split the block: fixed text first, with a breakpoint at its end, then the text that changes. What changes on every call goes after the last breakpoint.";
            case MARKED_FOOTER -> "Put a breakpoint on the last block that stays the same, before this one.";
            case PROMPT_EDITED ->
                "Release edits together, and put the parts that change most often last. What changes on every call goes after the last breakpoint.";
            case TOOLS_CHANGED -> "Send the same tools on every call, and say in the user's turn which of them apply.";
            case HISTORY_EDITED ->
                "Leave sent turns as they are. Shorten a result before it is first sent, or prune rarely and much at once.";
            case PROMPT_CHANGED ->
                "Send what was sent before unchanged, and add what is new at the end. A recording of the requests shows what changed.";
            case SERVER_CLEARED ->
                "Each clearing rewrites all that follows it. Set clear_at_least, and a trigger well above what cannot be cleared, so that it clears rarely and much at once.";
            case SERVER_COMPACTED ->
                "A summary has to be written once. Keep a breakpoint at the end of the system prompt, so that this much is still read.";
            case THINKING_STRIPPED ->
                "This model drops earlier thinking at each user turn, and what followed it is written again. Claude Opus 4.5, Sonnet 4.6 and later models keep it.";
            case LATE_INSTRUCTIONS ->
                "This model puts the instructions field after the input. Send its text as an opening developer message.";
            case TOOL_ORDER -> "Sort the tools by name before sending them.";
            case KEY_ORDER -> "Write JSON with sorted keys, and do not build text from an unordered set.";
            case BLOCK_ORDER -> "Send the blocks in one fixed order.";
            case OUT_OF_REACH ->
                "Keep a breakpoint where the previous call had its last, or add one part-way through long turns.";
            case PAUSE -> "Use the long lifetime, if its higher write price costs less than these misses.";
            case LONG_PAUSE ->
                "No lifetime on offer would have lasted. Send less after a long pause, or run such calls together.";
            case COLD_WORKERS -> "Send one call first, and start the others when its response begins.";
            case OTHER_MODEL -> "Each model has its own cache. Keep a conversation on one model.";
            case OTHER_SETTING -> "Keep this setting the same for the whole conversation.";
            case BILLED_LESS ->
                "The log does not show why. The provider may have dropped the entry, or the calls may belong to different accounts.";
        };
    }
}
