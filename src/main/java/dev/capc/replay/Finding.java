package dev.capc.replay;

import dev.capc.log.LoggedCall;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.diagnose.Miss;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The misses that share a fault and a place.
 *
 * @param dollars null when none of the calls has a price
 * @param example the miss that cost most, and {@code origin} its place in the log
 */
public record Finding(int calls, double tokens, @Nullable Double dollars, Miss example, LoggedCall.Origin origin) {
    public record Key(Fault fault, String block) {
        /** An edit is grouped by its block; turns and tools move about, so not by their number. */
        public static Key of(Miss miss) {
            boolean byBlock = miss.place().showsChange()
                    && !miss.place().block().matches("(messages|input|contents|tools|toolConfig)[\\[.].*");
            return new Key(miss.fault(), byBlock ? miss.place().block() : "");
        }
    }

    public Key key() {
        return Key.of(example);
    }

    public Fault fault() {
        return example.fault();
    }

    public double knownDollars() {
        return dollars == null ? 0 : dollars;
    }

    /** Dearest first. */
    public static List<Finding> of(List<ReplayedCall> calls) {
        return of(calls, call -> call.miss() != null && isWorthListing(call, call.miss())).stream()
                // One call without a prompt may have had nothing to repeat.
                .filter(finding -> finding.fault() != Fault.NO_MARKER || finding.calls > 1 || finding.tokens > 0)
                .toList();
    }

    public static List<Finding> of(List<ReplayedCall> calls, Predicate<ReplayedCall> wanted) {
        Map<Key, List<ReplayedCall>> groups = new LinkedHashMap<>();
        for (ReplayedCall call : calls) {
            Miss miss = call.miss();
            if (miss != null && wanted.test(call)) {
                groups.computeIfAbsent(Key.of(miss), key -> new ArrayList<>()).add(call);
            }
        }
        return groups.values().stream()
                .map(Finding::sum)
                .sorted(Comparator.comparingDouble(Finding::knownDollars)
                        .thenComparingDouble(Finding::tokens)
                        .reversed())
                .toList();
    }

    private static boolean isWorthListing(ReplayedCall call, Miss miss) {
        return switch (miss.fault()) {
            case TOO_MANY_MARKERS, MARKER_LIFETIMES -> true;
            case NO_MARKER -> miss.tokens() > 0 || call.prompt() == null;
            default -> miss.tokens() > 0;
        };
    }

    private static Finding sum(List<ReplayedCall> group) {
        ReplayedCall worst = Collections.max(group, Comparator.comparingDouble(ReplayedCall::dollarsLost));
        // Without prompts, how much of an uncached call was repeated cannot be known.
        boolean unknown =
                group.stream().noneMatch(ReplayedCall::priced) || (worst.prompt() == null && worst.tokensLost() == 0);
        return new Finding(
                group.size(),
                group.stream().mapToDouble(ReplayedCall::tokensLost).sum(),
                unknown
                        ? null
                        : group.stream().mapToDouble(ReplayedCall::dollarsLost).sum(),
                Objects.requireNonNull(worst.miss()),
                worst.logged().origin());
    }
}
