package dev.capc.cache;

import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Places the breakpoints that make the next calls cheapest on average, or none if caching would not pay. */
public final class BreakpointPlanner {
    /** Moving a breakpoint forfeits what is cached behind it, so a move must repay that within this many versions. */
    private static final double PAYBACK_VERSIONS = 6;
    /** A request has few breakpoints to spend, so one more must add this share to the saving. */
    private static final double WORTH_A_BREAKPOINT = 1e-4;

    private final Cuts text;
    private final Model model;
    private final double write;

    /** The places in a prompt where a breakpoint may stand, numbered from its start. 0 is the start itself. */
    public interface Cuts {
        /** In order. */
        List<Integer> candidates();

        double tokensBefore(int cut);

        /**
         * The share of calls that would read an entry there.
         *
         * @param warm whether that entry is already in the cache
         */
        double hitRate(int cut, boolean warm);
    }

    public BreakpointPlanner(Cuts text, Model model, Lifetime lifetime) {
        this.text = text;
        this.model = model;
        write = model.prices().write(lifetime);
    }

    /** With at most so many breakpoints, and none in use yet. */
    public List<Integer> plan(int most) {
        return bestAfter(List.of(), most);
    }

    /** @param current the cuts in use, whose entries are already cached */
    public List<Integer> revise(List<Integer> current) {
        List<Integer> choice = current;
        // Keeping the first breakpoints keeps their entries, so each such compromise is weighed too.
        for (int keep = current.size(); keep >= 0; keep--) {
            List<Integer> option =
                    bestAfter(current.subList(0, keep), model.cache().maxBreakpoints());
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

    /** The saving on one call against no caching, when only the first {@code warm} entries exist. */
    private double gain(List<Integer> cuts, int warm) {
        double gain = 0;
        int from = 0;
        for (int i = 0; i < cuts.size(); i++) {
            if (text.tokensBefore(cuts.get(i)) >= model.minPrefix()) {
                gain += blockGain(from, cuts.get(i), text.hitRate(cuts.get(i), i < warm));
                from = cuts.get(i);
            }
        }
        return gain;
    }

    private double blockGain(int from, int to, double hitRate) {
        return (text.tokensBefore(to) - text.tokensBefore(from))
                * (model.prices().input() - hitRate * model.prices().read() - (1 - hitRate) * write);
    }

    /** Dynamic programming over candidate cuts, adding one breakpoint a round. */
    private List<Integer> bestAfter(List<Integer> kept, int most) {
        record Option(List<Integer> cuts, int last, double gain) {}
        Option start = new Option(kept, kept.isEmpty() ? 0 : kept.get(kept.size() - 1), 0);
        Option best = start;
        List<Option> options = List.of(start);
        for (int used = kept.size(); used < most; used++) {
            List<Option> longer = new ArrayList<>();
            for (int cut : text.candidates()) {
                double hitRate = text.hitRate(cut, true);
                ToDoubleFunction<Option> total = option -> option.gain + blockGain(option.last, cut, hitRate);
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
}
