package dev.capc.replay.mend;

import dev.capc.conversation.RequestSettings;
import dev.capc.pricing.Model;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.whatif.Draft;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The fix for each fault that has a mechanical one, applied to all the calls of one prompt. */
final class Mends {
    private Mends() {}

    /** A change of model alters the answers, and pauses are mended by the lifetime. */
    static boolean existFor(Fault fault) {
        return fault.isAvoidable() && fault != Fault.OTHER_MODEL && fault != Fault.PAUSE;
    }

    /** @param places the blocks in which the fault was seen */
    static List<Draft> apply(Fault fault, List<Draft> drafts, Set<String> places, Model model) {
        return switch (fault) {
            case TOOL_ORDER, KEY_ORDER, BLOCK_ORDER -> OrderMend.sorted(drafts, fault, places);
            case TOOLS_CHANGED -> OrderMend.withAllTools(drafts);
            case CLOCK, MIXED_BLOCK, PROMPT_EDITED -> ChangingTextMend.apply(drafts, fault, places, model);
            case HISTORY_EDITED -> HistoryMend.apply(drafts);
            case NO_MARKER,
                    STALLED_MARKER,
                    TOO_MANY_MARKERS,
                    MARKER_LIFETIMES,
                    SHORT_PREFIX,
                    MARKED_FOOTER,
                    OUT_OF_REACH -> BreakpointMend.apply(drafts, model);
            case COLD_WORKERS ->
                drafts.stream()
                        .map(draft -> new Draft(draft.prompt(), draft.movedTokens(), true))
                        .toList();
            case OTHER_SETTING -> withUsualSettings(drafts);
            case FIRST_USE, PAUSE, LONG_PAUSE, OTHER_MODEL, BILLED_LESS -> drafts;
        };
    }

    private static List<Draft> withUsualSettings(List<Draft> drafts) {
        Map<RequestSettings, Long> uses = drafts.stream()
                .collect(Collectors.groupingBy(
                        draft -> draft.requirePrompt().settings(), LinkedHashMap::new, Collectors.counting()));
        RequestSettings usual =
                Collections.max(uses.entrySet(), Map.Entry.comparingByValue()).getKey();
        return drafts.stream()
                .map(draft -> draft.edit(prompt -> prompt.withSettings(usual)))
                .toList();
    }
}
