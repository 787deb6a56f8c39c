package dev.capc.report.cost;

import dev.capc.cost.Scenario;
import dev.capc.document.analysis.RobustnessCase;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Says what sets one scenario apart from those beside it. */
final class ScenarioDifferences {
    private static final List<Function<Scenario, String>> SETTINGS = List.of(
            s -> s.model().id(),
            s -> RobustnessCase.whatIfPrices(s)
                    .map(names -> "what-if: " + names)
                    .orElse(NumberFormats.price(s.model().prices().input()) + " in, "
                            + NumberFormats.price(s.model().prices().read()) + " cached, "
                            + NumberFormats.price(s.model().prices().output()) + " out"),
            s -> "lifetime " + s.ttl(),
            s -> s.traffic().describeVolume(),
            s -> s.traffic().arrivals().describe(),
            s -> s.traffic().queryTokens() + " query tokens",
            s -> s.traffic().outputTokens() + " output tokens",
            s -> NumberFormats.count(s.traffic().rounds(), "round"),
            s -> "lookup " + NumberFormats.count(s.lookupTokens()),
            s -> "floor " + NumberFormats.percent(s.qualityFloor()),
            s -> s.hitModel().describe(),
            s -> s.implicitToolCache() ? "tools cached unmarked" : "tools need a marker");

    private ScenarioDifferences() {}

    /** Its value of each setting on which they do not all agree. */
    static String of(Scenario one, List<Scenario> all) {
        return SETTINGS.stream()
                .filter(setting -> all.stream().map(setting).distinct().count() > 1)
                .map(setting -> setting.apply(one))
                .collect(Collectors.joining("; "));
    }
}
