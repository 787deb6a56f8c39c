package dev.capc.versions.plan;

import dev.capc.compress.Compressor;
import dev.capc.compress.Marks;
import dev.capc.compress.Method;
import dev.capc.cost.Scenario;
import dev.capc.cost.Zone;
import dev.capc.cost.ZoneMap;
import dev.capc.support.NumberFormats;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.history.History;
import dev.capc.versions.history.Snapshot;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The latest version's text that is not volatile, and what the r slider leaves of it. */
public final class StablePart {
    private static final double LEAST_RANGE = 10;

    private final double tokens;
    private final double keptTokens;
    private final IntPredicate keeps;
    private final ZoneMap zones;
    private final Zone zone;
    private final double ratio;

    public StablePart(History history, VersionsSetup setup, Scenario scenario) {
        Snapshot latest = history.snapshot(history.size() - 1);
        Arrangement arrangement = new Arrangement(history, history.size() - 1, setup, false);
        IntPredicate isVolatile = segment -> arrangement.isVolatile(latest.lines[segment]);
        double factor = scenario.model().tokenizer().factor();
        ToDoubleFunction<IntPredicate> size = which -> IntStream.range(0, latest.size())
                .filter(which)
                .map(i -> latest.pieces.get(i).tokens())
                .sum();
        tokens = factor * size.applyAsDouble(isVolatile.negate());
        double range = Math.min(
                500,
                Math.max(
                        LEAST_RANGE,
                        Math.ceil(1.5 * tokens / Math.max(1, scenario.model().minPrefix()))));
        zones = ZoneMap.of(scenario, tokens, range, at -> tokens / at);
        ratio = Math.min(setup.ratio(), range);
        if (ratio > 1) {
            List<Integer> pinned = IntStream.range(0, latest.size())
                    .filter(isVolatile)
                    .mapToObj(i -> history.latest().segments().get(i).start())
                    .toList();
            Compressor compressor =
                    new Compressor(history.latestIndexed(), Method.COVERAGE, new Marks(pinned, List.of()));
            keeps = compressor.ranking().within((int) (size.applyAsDouble(isVolatile) + tokens / factor / ratio))
                    ::keeps;
        } else {
            keeps = segment -> true;
        }
        keptTokens = factor * size.applyAsDouble(keeps.and(isVolatile.negate()));
        zone = Zone.of(scenario, keptTokens);
    }

    boolean keeps(int segment) {
        return keeps.test(segment);
    }

    public double keptShare() {
        return tokens == 0 ? 1 : keptTokens / tokens;
    }

    public double ratio() {
        return ratio;
    }

    public ZoneMap zones() {
        return zones;
    }

    public Zone zone() {
        return zone;
    }

    public String remark() {
        String size = ratio > 1
                ? "Keeps " + NumberFormats.count(keptTokens) + " of " + NumberFormats.count(tokens)
                        + " stable tokens; what is dropped may hold rules or answers."
                : "The stable part is " + NumberFormats.count(tokens) + " tokens.";
        return size
                + switch (zone) {
                    case SAFE -> "";
                    case HOT -> " That is in the hot tier, where more calls miss.";
                    case UNCACHED -> " That is too small to cache.";
                };
    }
}
