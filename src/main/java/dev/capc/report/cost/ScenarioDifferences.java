package dev.capc.report.cost;

import dev.capc.cost.Scenario;
import dev.capc.document.analysis.RobustnessCase;
import dev.capc.document.analysis.WhatIf;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Says what sets one scenario apart from those beside it. */
final class ScenarioDifferences {
    private static final List<Function<Scenario, String>> OF_THE_MODEL = List.of(
            s -> NumberFormats.price(s.model().prices().input()) + " in, "
                    + NumberFormats.price(s.model().prices().read()) + " cached, "
                    + NumberFormats.price(s.model().prices().output()) + " out",
            s -> s.hitModel().describe());

    private static final List<Function<Scenario, String>> SETTINGS = List.of(
            s -> s.model().id(),
            s -> RobustnessCase.whatIfPrices(s)
                    .map(names -> "what-if: " + names)
                    .orElse("real prices"),
            OF_THE_MODEL.get(0),
            s -> "lifetime " + s.ttl(),
            s -> s.traffic().describeVolume(),
            s -> s.traffic().arrivals().describe(),
            s -> s.traffic().queryTokens() + " query tokens",
            s -> s.traffic().outputTokens() + " output tokens",
            s -> NumberFormats.count(s.traffic().rounds(), "round"),
            s -> "lookup " + NumberFormats.count(s.lookupTokens()),
            s -> "floor " + NumberFormats.percent(s.qualityFloor()),
            OF_THE_MODEL.get(1),
            s -> s.implicitToolCache() ? "tools cached unmarked" : "tools need a marker");

    private ScenarioDifferences() {}

    /** Its value of each setting on which they do not all agree. What follows from another model is not listed beside it. */
    static String of(WhatIf.Compared one, List<WhatIf.Compared> all) {
        List<WhatIf.Compared> sameModel = all.stream()
                .filter(other -> other.scenario()
                        .model()
                        .id()
                        .equals(one.scenario().model().id()))
                .toList();
        List<String> differences = new ArrayList<>();
        if (all.stream().map(other -> other.outcome().strategy()).distinct().count() > 1) {
            differences.add(one.outcome().strategy().label());
        }
        if (one.outcome().strategy().compresses()
                && all.stream().map(other -> other.outcome().ratio()).distinct().count() > 1) {
            differences.add("r = " + NumberFormats.ratio(one.outcome().ratio()));
        }
        List<String> settings = SETTINGS.stream()
                .filter(setting -> (OF_THE_MODEL.contains(setting) ? sameModel : all)
                                .stream()
                                        .map(other -> setting.apply(other.scenario()))
                                        .distinct()
                                        .count()
                        > 1)
                .map(setting -> setting.apply(one.scenario()))
                .toList();
        differences.addAll(0, settings);
        return differences.isEmpty() ? "nothing" : String.join("; ", differences);
    }
}
