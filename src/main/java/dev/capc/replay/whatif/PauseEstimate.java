package dev.capc.replay.whatif;

import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Usage;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.Conversations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** For calls without prompts: their recorded counts, moved between read and written as the pauses dictate. */
final class PauseEstimate {
    /** A pause counts as long from this share of its lifetime. */
    private static final double LONG_PAUSE = 2 / 3.0;

    private static final int FEWEST_PAUSES = 20;

    /** @param common what the conversation read on its first call: a prefix that others share, and keep alive */
    private record Timing(Conversations.@Nullable Step step, double idle, double common) {}

    /** @param length as a share of the lifetime */
    private record Survived(double length, double reusable, double read) {}

    private final IdentityHashMap<ReplayedCall, Timing> timings = new IdentityHashMap<>();

    private final double reused;

    PauseEstimate(List<ReplayedCall> calls) {
        List<Survived> survived = new ArrayList<>();
        Conversations conversations = new Conversations();
        Map<String, Double> lastUse = new HashMap<>();
        Map<List<String>, Double> openingReads = new HashMap<>();
        for (ReplayedCall call : calls) {
            if (call.prompt() == null && !call.logged().isTotals()) {
                String model = call.model().id();
                Conversations.Step step = conversations.next(call).orElse(null);
                if (step != null
                        && step.reusable() > 0
                        && step.gap() <= step.lifetime().seconds()) {
                    survived.add(new Survived(
                            step.gap() / step.lifetime().seconds(),
                            step.reusable(),
                            Math.min(step.reusable(), call.usage().read())));
                }
                timings.put(
                        call,
                        new Timing(
                                step,
                                call.clock()
                                        - Objects.requireNonNullElse(lastUse.put(model, call.clock()), call.clock()),
                                openingReads.computeIfAbsent(
                                        List.of(call.logged().conversation(), model),
                                        key -> call.usage().read())));
            }
        }
        reused = reusedAfterLongPauses(survived);
    }

    /** Prompts change more often after a pause. The longest pauses that an entry outlived show how much is still read. */
    private static double reusedAfterLongPauses(List<Survived> pauses) {
        long count = pauses.stream().filter(pause -> pause.length > LONG_PAUSE).count();
        List<Survived> longest = pauses.stream()
                .sorted(Comparator.comparingDouble(pause -> -pause.length))
                .limit(Math.max(FEWEST_PAUSES, count))
                .toList();
        return longest.isEmpty()
                ? 1
                : longest.stream().mapToDouble(Survived::read).sum()
                        / longest.stream().mapToDouble(Survived::reusable).sum();
    }

    /** Totals have no pauses to go by, and stay as they were billed. */
    Usage under(Lifetime lifetime, ReplayedCall call) {
        Timing timing = timings.get(call);
        return timing == null
                ? call.usage()
                : repriced(
                        call,
                        read(
                                call.usage(),
                                timing.step,
                                lifetime,
                                timing.idle <= lifetime.seconds() ? timing.common : 0),
                        lifetime);
    }

    private double read(Usage usage, Conversations.@Nullable Step step, Lifetime lifetime, double common) {
        if (step == null) {
            return Math.min(usage.read(), common);
        }
        if (step.gap() <= lifetime.seconds()) {
            return step.expired() ? Math.max(usage.read(), step.reusable() * reused) : usage.read();
        }
        // A lifetime no shorter than the one in use cannot lose a read.
        return lifetime.seconds() >= step.lifetime().seconds() ? usage.read() : Math.min(usage.read(), common);
    }

    private static Usage repriced(ReplayedCall call, double read, Lifetime lifetime) {
        Usage usage = call.usage();
        boolean billsWrites = call.model().cache().placement() != CacheRules.Placement.ANY_PREFIX;
        double written = billsWrites ? Math.max(0, usage.read() + usage.written() - read) : 0;
        // A rented cache is held for up to its lifetime after each call; only what is newly stored adds to that.
        double stored = lifetime.extended()
                ? (Conversations.cached(call) - read) * lifetime.seconds() / 3600.0
                : usage.storedTokenHours();
        return new Usage(
                usage.prompt() - read - written,
                read,
                lifetime.extended() ? 0 : written,
                lifetime.extended() ? written : 0,
                usage.output(),
                Math.max(0, stored));
    }
}
