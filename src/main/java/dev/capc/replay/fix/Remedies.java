package dev.capc.replay.fix;

import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.policy.caching.FixOrder;
import dev.capc.policy.caching.KeepHistory;
import dev.capc.policy.caching.MoveVarying;
import dev.capc.policy.caching.SameSettings;
import dev.capc.policy.caching.SameTools;
import dev.capc.policy.caching.WarmFirst;
import dev.capc.replay.diagnose.Fault;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The policy that mends each fault that has a mechanical fix. */
final class Remedies {
    /** With fewer forms than this, an edit is a release, which no layout avoids. */
    private static final int FREQUENT_FORMS = 3;

    private Remedies() {}

    static boolean existFor(Fault fault) {
        return unfitted(fault).isPresent();
    }

    /**
     * @param calls those of one prompt
     * @param places the blocks in which the fault was seen
     */
    static Policy of(Fault fault, List<Call> calls, Set<String> places) {
        Policy policy = unfitted(fault).orElseThrow();
        return policy instanceof MoveVarying
                ? MoveVarying.learn(
                        calls,
                        block -> places.contains(block.place()),
                        fault == Fault.PROMPT_EDITED ? FREQUENT_FORMS : 2,
                        fault == Fault.CLOCK)
                : policy.learnFrom(calls);
    }

    /** A change of model alters the answers, and pauses are mended by the lifetime. */
    private static Optional<Policy> unfitted(Fault fault) {
        return Optional.ofNullable(
                switch (fault) {
                    case TOOL_ORDER -> new FixOrder(FixOrder.Of.TOOLS);
                    case KEY_ORDER -> new FixOrder(FixOrder.Of.KEYS);
                    case BLOCK_ORDER -> new FixOrder(FixOrder.Of.BLOCKS);
                    case TOOLS_CHANGED -> new SameTools(Map.of());
                    case CLOCK, MIXED_BLOCK, PROMPT_EDITED -> new MoveVarying(List.of());
                    case HISTORY_EDITED -> new KeepHistory();
                    case NO_MARKER,
                            STALLED_MARKER,
                            TOO_MANY_MARKERS,
                            MARKER_LIFETIMES,
                            SHORT_PREFIX,
                            MARKED_FOOTER,
                            OUT_OF_REACH -> new Breakpoints(Breakpoints.At.PLANNED);
                    case COLD_WORKERS -> new WarmFirst();
                    case OTHER_SETTING -> new SameSettings(null);
                    default -> null;
                });
    }
}
