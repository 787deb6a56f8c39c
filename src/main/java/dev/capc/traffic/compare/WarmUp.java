package dev.capc.traffic.compare;

import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.ReplayedCall;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** What an arm of a trial paid for keeping a cache of its own warm, which it would not pay with all the traffic. */
final class WarmUp {
    private WarmUp() {}

    /**
     * Dollars: the arm's first write of its prefix, and each later one that a call of the other arm would have spared.
     * The prefix is the least that any of its calls read.
     */
    static double dollars(Side arm, Side other) {
        double[] others =
                other.calls().stream().mapToDouble(ReplayedCall::clock).toArray();
        return arm.calls().stream()
                .filter(ReplayedCall::isBilled)
                .collect(Collectors.groupingBy(ReplayedCall::modelName))
                .values()
                .stream()
                .mapToDouble(calls -> onOneModel(calls, others))
                .sum();
    }

    private static double onOneModel(List<ReplayedCall> calls, double[] others) {
        double prefix = calls.stream()
                .mapToDouble(call -> call.usage().read())
                .filter(read -> read > 0)
                .min()
                .orElse(0);
        double dollars = 0;
        double previous = Double.NEGATIVE_INFINITY;
        for (ReplayedCall call : calls) {
            Usage usage = call.usage();
            Model model = call.model();
            List<Lifetime> lifetimes = model.cache().lifetimes();
            double lasts =
                    (usage.longWrite() > 0 ? lifetimes.get(lifetimes.size() - 1) : model.defaultLifetime()).seconds();
            int next = Math.abs(Arrays.binarySearch(others, call.clock()) + 1);
            boolean spared = previous == Double.NEGATIVE_INFINITY
                    || (call.clock() - previous > lasts && next > 0 && call.clock() - others[next - 1] <= lasts);
            if (spared && usage.read() == 0 && usage.prompt() >= prefix) {
                dollars += call.savedByReading(model, usage, prefix);
            }
            previous = call.clock();
        }
        return dollars;
    }
}
