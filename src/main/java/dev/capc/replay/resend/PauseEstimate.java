package dev.capc.replay.resend;

import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Usage;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.UsageDiagnoser;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** For calls without prompts: their recorded counts, moved between read and written as the pauses dictate. */
final class PauseEstimate {
    /** A pause counts as long from this share of its lifetime. */
    private static final double LONG_PAUSE = 2 / 3.0;

    private static final int FEWEST_PAUSES = 20;

    /**
     * @param idle seconds since any call to the model
     * @param common what the conversation read on its first call: a prefix that others share, and keep alive
     */
    private record Timing(UsageDiagnoser.@Nullable Step step, double idle, double common) {}

    /** A pause that an entry outlived. Its length is a share of the lifetime. */
    private record Outlived(double length, double reusable, double read) {}

    private final List<ReplayedCall> calls;
    private final @Nullable Timing[] timings;

    /** Prompts change more often after a pause. The longest pauses that entries outlived show how much is still read. */
    private final double reused;

    PauseEstimate(List<ReplayedCall> calls) {
        this.calls = calls;
        timings = new Timing[calls.size()];
        PriorityQueue<Outlived> longest = new PriorityQueue<>(Comparator.comparingDouble(Outlived::length));
        UsageDiagnoser conversations = new UsageDiagnoser();
        Map<String, Double> lastUse = new HashMap<>();
        for (int i = 0; i < timings.length; i++) {
            ReplayedCall call = calls.get(i);
            if (call.prompt() == null && !call.logged().isTotals() && !call.isUnbilled()) {
                UsageDiagnoser.Step step = conversations.next(call).orElse(null);
                double before =
                        Objects.requireNonNullElse(lastUse.put(call.model().id(), call.clock()), call.clock());
                timings[i] = new Timing(
                        step, call.clock() - before, step == null ? call.usage().read() : step.openingRead());
                if (step != null) {
                    offer(longest, step, call.usage().read());
                }
            }
        }
        reused = longest.isEmpty()
                ? 1
                : longest.stream().mapToDouble(Outlived::read).sum()
                        / longest.stream().mapToDouble(Outlived::reusable).sum();
    }

    private static void offer(PriorityQueue<Outlived> longest, UsageDiagnoser.Step step, double read) {
        double length = step.gap() / step.lifetime().seconds();
        if (step.reusable() > 0
                && length <= 1
                && (longest.size() < FEWEST_PAUSES || length > Math.min(LONG_PAUSE, longest.element().length))) {
            longest.add(new Outlived(length, step.reusable(), Math.min(step.reusable(), read)));
            if (longest.size() > FEWEST_PAUSES && longest.element().length <= LONG_PAUSE) {
                longest.remove();
            }
        }
    }

    /** Totals have no pauses to go by, and stay as they were billed. */
    Usage under(Lifetime lifetime, int place) {
        ReplayedCall call = calls.get(place);
        Timing timing = timings[place];
        return timing == null ? call.usage() : repriced(call, read(call, timing, lifetime), lifetime);
    }

    private double read(ReplayedCall call, Timing timing, Lifetime lifetime) {
        Usage usage = call.usage();
        UsageDiagnoser.Step step = timing.step;
        if (step != null && step.gap() <= lifetime.seconds()) {
            return step.expired() ? Math.max(usage.read(), step.reusable() * reused) : usage.read();
        }
        // A lifetime no shorter than the one in use cannot lose a read.
        Lifetime inUse = step != null
                ? step.lifetime()
                : UsageDiagnoser.lifetime(call.model(), usage.longWrite() > usage.write());
        return lifetime.seconds() >= inUse.seconds()
                ? usage.read()
                : timing.idle <= lifetime.seconds() ? Math.min(usage.read(), timing.common) : 0;
    }

    private static Usage repriced(ReplayedCall call, double read, Lifetime lifetime) {
        Usage usage = call.usage();
        boolean billsWrites = call.model().cache().placement() != CacheRules.Placement.ANY_PREFIX;
        double written = billsWrites ? Math.max(0, usage.read() + usage.written() - read) : 0;
        // A rented cache is held for up to its lifetime after each call; only what is newly stored adds to that.
        double stored = lifetime.extended()
                ? (UsageDiagnoser.cached(call) - read) * lifetime.seconds() / 3600.0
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
