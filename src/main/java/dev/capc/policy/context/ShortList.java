package dev.capc.policy.context;

import dev.capc.conversation.Agent;
import java.util.ArrayList;
import java.util.List;

/** The context policies that are tried on a log. Fitting their settings to it gains little on the next conversations. */
public final class ShortList {
    private static final long TRIGGER = 100_000;
    private static final long SUMMARY = 4000;
    private static final long CAP = 2000;
    /** About what an agent reads again after a compaction. pi instead keeps this much of the latest turns. */
    private static final long REREAD = 8000;

    private static final long KEPT_BY_PI = 20_000;

    private ShortList() {}

    public static List<List<ContextPolicy>> of(Agent agent) {
        ContextPolicy clear = new ClearResults(TRIGGER, 3, 20_000);
        ContextPolicy cold = new ClearWhenCold(3);
        List<List<ContextPolicy>> tried = new ArrayList<>(List.of(
                List.of(new SlidingWindow(5, 0)),
                List.of(clear),
                List.of(cold),
                List.of(clear, cold),
                List.of(new Compact(TRIGGER, SUMMARY, agent == Agent.PI ? KEPT_BY_PI : REREAD)),
                List.of(new CapResults(CAP, ""))));
        if (CapResults.SHELLS.containsKey(agent)) {
            tried.add(List.of(new CapResults(CAP, CapResults.SHELLS.get(agent))));
        }
        return tried;
    }
}
