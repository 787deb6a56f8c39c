package dev.capc.versions.plan;

import dev.capc.cost.Scenario;
import dev.capc.pricing.Prices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Places the breakpoints that make the next version cheapest on average, or none if caching would not pay. */
final class BreakpointPlanner {
    private static final int EVEN_CANDIDATES = 48;
    /** Moving a breakpoint forfeits what is cached behind it, so a move must repay that within this many versions. */
    private static final double PAYBACK_VERSIONS = 6;

    /** A breakpoint only just over the minimum would fall under it with one deleted sentence. */
    private static final double HEADROOM = 1.1;

    /** A request has few breakpoints to spend, so one more must add this share to the saving. */
    private static final double WORTH_A_BREAKPOINT = 1e-4;

    private final HashedPrompt text;
    private final PrefixSurvival survival;
    private final Scenario scenario;
    private final Pace pace;
    private final double alive;
    private final double plain;
    private final double read;
    private final double write;

    BreakpointPlanner(HashedPrompt text, PrefixSurvival survival, Scenario scenario, Pace pace) {
        this.text = text;
        this.survival = survival;
        this.scenario = scenario;
        this.pace = pace;
        alive = pace.alive().applyAsDouble(text.tokensBefore(text.end()));
        Prices prices = scenario.model().prices();
        plain = prices.input();
        read = prices.read();
        write = prices.write(scenario.lifetime());
    }

    /** @param current the cuts in use, whose entries are already cached; null before there are any */
    List<Integer> plan(@Nullable List<Integer> current) {
        List<Integer> best = best();
        if (current == null) {
            return best;
        }
        List<Integer> choice = current;
        // Keeping the first breakpoints keeps their entries, so each such compromise is weighed too.
        for (int keep = current.size(); keep >= 0; keep--) {
            List<Integer> option = keep == 0 ? best : bestAfter(current.subList(0, keep));
            choice = gainOverTime(option, current) > gainOverTime(choice, current) ? option : choice;
        }
        return choice;
    }

    private double gainOverTime(List<Integer> cuts, List<Integer> current) {
        int warm = 0;
        while (warm < Math.min(cuts.size(), current.size()) && cuts.get(warm).equals(current.get(warm))) {
            warm++;
        }
        return gain(cuts, warm) + (PAYBACK_VERSIONS - 1) * gain(cuts, cuts.size());
    }

    /** The saving on one version against no caching, when only the first {@code warm} entries exist. */
    private double gain(List<Integer> cuts, int warm) {
        double gain = 0;
        int from = 0;
        for (int i = 0; i < cuts.size(); i++) {
            if (text.tokensBefore(cuts.get(i)) >= scenario.model().minPrefix()) {
                gain += blockGain(from, cuts.get(i), i < warm ? survival.survives(cuts.get(i)) : 0);
                from = cuts.get(i);
            }
        }
        return gain;
    }

    private double blockGain(int from, int to, double survives) {
        double calls = pace.callsPerVersion();
        double hits = text.repeats(to) ? alive * (survives + calls - 1) : 0;
        return (text.tokensBefore(to) - text.tokensBefore(from))
                * (calls * plain - hits * read - (calls - hits) * write);
    }

    private List<Integer> best() {
        return bestAfter(List.of());
    }

    /** Dynamic programming over candidate cuts, adding one breakpoint a round. */
    private List<Integer> bestAfter(List<Integer> kept) {
        record Option(List<Integer> cuts, int last, double gain) {}
        Option start = new Option(kept, kept.isEmpty() ? 0 : kept.get(kept.size() - 1), 0);
        Option best = start;
        List<Option> options = List.of(start);
        List<Integer> candidates = candidates();
        for (int used = kept.size(); used < scenario.model().cache().maxBreakpoints(); used++) {
            List<Option> longer = new ArrayList<>();
            for (int cut : candidates) {
                ToDoubleFunction<Option> total =
                        option -> option.gain + blockGain(option.last, cut, survival.survives(cut));
                options.stream()
                        .filter(option -> text.tokensBefore(option.last) < text.tokensBefore(cut))
                        .max(Comparator.comparingDouble(total))
                        .ifPresent(option -> longer.add(new Option(
                                Stream.concat(option.cuts.stream(), Stream.of(cut))
                                        .toList(),
                                cut,
                                total.applyAsDouble(option))));
            }
            for (Option option : longer) {
                best = option.gain > best.gain * (1 + WORTH_A_BREAKPOINT) ? option : best;
            }
            options = longer;
        }
        return best.cuts;
    }

    private List<Integer> candidates() {
        SortedSet<Integer> cuts = new TreeSet<>(survival.landmarks());
        double step = text.tokensBefore(text.end()) / EVEN_CANDIDATES;
        for (int cut = 1; cut < text.end(); cut++) {
            if ((int) (text.tokensBefore(cut) / step) > (int) (text.tokensBefore(cut - 1) / step)) {
                cuts.add(cut);
            }
        }
        cuts.addAll(List.of(text.firstFilled(), text.end() - 1, text.end()));
        // With no tail the last two cuts are one place; the true end is kept, since it follows text that is added.
        cuts.removeIf(cut -> text.tokensBefore(cut)
                        < scenario.model().minPrefix()
                                * (survival.landmarks().contains(cut)
                                                || cut == text.firstFilled()
                                                || cut >= text.end() - 1
                                        ? 1
                                        : HEADROOM)
                || (cut < text.end() && text.tokensBefore(cut) == text.tokensBefore(text.end())));
        return List.copyOf(cuts);
    }
}
