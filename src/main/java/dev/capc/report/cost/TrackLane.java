package dev.capc.report.cost;

import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.cost.ZoneMap;
import dev.capc.document.QualityBasis;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One lane of the r slider's track: what happens along each stretch of ratios. */
public record TrackLane(List<Stretch> stretches) {
    public static final TrackLane NONE = new TrackLane(List.of());

    private static final int BISECTIONS = 5;

    public enum Kind {
        SAFE,
        MARGIN,
        HOT,
        UNCACHED,
        ENOUGH,
        TOO_FEW,
        UNKNOWN
    }

    /** @param names longest first; the track shows the first that fits */
    public record Stretch(double from, double to, Kind kind, List<String> names) {}

    /** How the shortened prefix fares in the cache. Past the bound it may still be cached, but with no margin. */
    public static TrackLane ofCache(ZoneMap zones) {
        double bound = Math.max(1, Math.min(zones.bound(), zones.safeUpTo()));
        Function<Zone, List<String>> names = zone -> List.of(ZoneWords.full(zone), ZoneWords.plain(zone));
        return new TrackLane(Stream.of(
                        new Stretch(1, bound, Kind.SAFE, names.apply(Zone.SAFE)),
                        new Stretch(bound, zones.safeUpTo(), Kind.MARGIN, List.of("Past the bound")),
                        new Stretch(zones.safeUpTo(), zones.cachedUpTo(), Kind.HOT, names.apply(Zone.HOT)),
                        new Stretch(zones.cachedUpTo(), zones.maxRatio(), Kind.UNCACHED, names.apply(Zone.UNCACHED)))
                .filter(stretch -> stretch.to > stretch.from)
                .toList());
    }

    /** Where a strategy keeps the floor. A crossing is looked for between each two neighbours of the sweep that differ. */
    public static TrackLane ofAnswers(Analysis analysis, Strategy strategy) {
        if (analysis.vanilla().quality() == null) {
            return new TrackLane(List.of(new Stretch(
                    1, analysis.maxRatio(), Kind.UNKNOWN, List.of("How many answers are kept is not known"))));
        }
        List<Stretch> stretches = new ArrayList<>();
        double start = 1;
        double before = 1;
        boolean under = false;
        for (RatioPoint point : analysis.sweep()) {
            if (analysis.isUnderFloor(point.get(strategy)) != under) {
                double crossing = crossing(analysis, strategy, before, point.ratio(), under);
                stretches.add(answers(analysis, strategy, start, crossing, under));
                start = crossing;
                under = !under;
            }
            before = point.ratio();
        }
        stretches.add(answers(analysis, strategy, start, analysis.maxRatio(), under));
        return new TrackLane(List.copyOf(stretches));
    }

    private static double crossing(Analysis analysis, Strategy strategy, double from, double to, boolean underAtFirst) {
        double low = from;
        double high = to;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (analysis.isUnderFloor(analysis.at(middle).get(strategy)) == underAtFirst) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    private static Stretch answers(Analysis analysis, Strategy strategy, double from, double to, boolean under) {
        String floor = NumberFormats.percent(analysis.scenario().qualityFloor());
        String guess = analysis.subject().qualityBasis() == QualityBasis.PROBES ? ", estimated" : "";
        return under
                ? new Stretch(
                        from,
                        to,
                        Kind.TOO_FEW,
                        List.of(
                                strategy.label() + " loses too many answers (under your " + floor + " floor" + guess
                                        + ")",
                                "Loses too many answers (under the floor)",
                                "Loses too many answers",
                                "Too few answers"))
                : new Stretch(
                        from,
                        to,
                        Kind.ENOUGH,
                        List.of(
                                strategy.label() + " keeps " + floor + " of answers or more" + guess,
                                "Keeps " + floor + " or more" + guess,
                                "Keeps enough" + guess));
    }
}
