package dev.capc.recorder.watch;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.replay.Finding;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums calls as they end, in memory that does not grow with their number. Safe for many threads. */
final class RunningTotals {
    private static final int LATEST_KEPT = 200;
    private static final int MOST_POINTS = 240;
    private static final int MOST_NOTICES = 20;

    private final Deque<WatchedCall> latest = new ArrayDeque<>();
    private final List<Recording.HitRates> curve = new ArrayList<>();
    private final Map<Finding.Key, Recording.Loss> faults = new LinkedHashMap<>();
    private final Set<String> notices = new LinkedHashSet<>();
    private Spend billed = Spend.NONE;
    private Spend estimated = Spend.NONE;
    private long calls;
    private long incomplete;
    private boolean hasPrompts;
    private long callsPerPoint = 1;
    private long sincePoint;

    /** @param replayed null for a call that failed, or holds nothing to price */
    synchronized WatchedCall add(JsonNode line, @Nullable ReplayedCall replayed) {
        WatchedCall call = WatchedCall.of(++calls, line, replayed);
        incomplete += line.has("incomplete") ? 1 : 0;
        if (call.estimated()) {
            estimated = estimated.plus(call.spend());
        } else {
            billed = billed.plus(call.spend());
        }
        hasPrompts |= replayed != null && replayed.prompt() != null;
        latest.addFirst(call);
        if (latest.size() > LATEST_KEPT) {
            latest.removeLast();
        }
        for (Finding finding : Finding.of(Stream.ofNullable(replayed).toList())) {
            faults.merge(
                    finding.key(),
                    new Recording.Loss(1, finding.dollars(), finding.example(), call),
                    Recording.Loss::plus);
        }
        if (call.spend().calls() > 0) {
            extendCurve();
        }
        return call;
    }

    /** The last point always stands at the latest call. When there are too many, every other one goes. */
    private void extendCurve() {
        if (sincePoint++ % callsPerPoint != 0) {
            curve.remove(curve.size() - 1);
        }
        Spend total = billed.plus(estimated);
        curve.add(new Recording.HitRates(calls, total.hitRate(), total.callHitRate()));
        if (curve.size() > MOST_POINTS) {
            for (int i = curve.size() - 2; i > 0; i -= 2) {
                curve.remove(i);
            }
            callsPerPoint *= 2;
            sincePoint = 0;
        }
    }

    /** Returns whether it is new. */
    synchronized boolean note(String notice) {
        boolean added = notices.add(notice);
        if (notices.size() > MOST_NOTICES) {
            notices.remove(notices.iterator().next());
        }
        return added;
    }

    synchronized Recording now() {
        return new Recording(
                calls,
                incomplete,
                hasPrompts,
                billed,
                estimated,
                List.copyOf(curve),
                faults.values().stream()
                        .sorted(Comparator.comparingDouble(Recording.Loss::knownDollars)
                                .reversed())
                        .toList(),
                List.copyOf(latest),
                List.copyOf(notices));
    }
}
