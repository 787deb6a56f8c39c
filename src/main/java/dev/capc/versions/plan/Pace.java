package dev.capc.versions.plan;

import dev.capc.cost.Forecast;
import dev.capc.cost.RunArrivals;
import dev.capc.cost.Scenario;
import dev.capc.cost.SteadyArrivals;
import dev.capc.cost.Traffic;
import dev.capc.support.NumberFormats;
import dev.capc.versions.Version;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.history.History;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * How the calls of a replay come, and how often the prompt changes between them.
 *
 * @param callsPerVersion to one cache entry
 * @param fillsEachCall whether the parts that a program fills in differ on every call
 * @param alive for a prefix of some size, the chance that a call can read what the call before it left
 * @param gapSeconds between two such calls
 * @param basis where the rate of change comes from, in words
 */
public record Pace(
        double callsPerVersion, boolean fillsEachCall, DoubleUnaryOperator alive, double gapSeconds, String basis) {
    private static final double SECONDS_PER_DAY = 86_400;

    /** The versions one after the other, so many calls each, through the cache as documented. */
    public static Pace asGiven(VersionsSetup setup, Scenario scenario) {
        RunArrivals run = scenario.traffic().run();
        double alive = run.chanceAlive(scenario.lifetime().seconds());
        return new Pace(
                Math.max(1, setup.callsPerVersion()),
                false,
                tokens -> alive,
                Math.min(run.gapSeconds(), scenario.lifetime().seconds()),
                "");
    }

    /** The scenario's own arrivals, with edits as often as the user, git or a daily default has them. */
    public static Pace inService(History history, VersionsSetup setup, Scenario scenario) {
        Traffic traffic = scenario.traffic();
        SteadyArrivals steady = traffic.steady();
        // The replay makes the edits itself.
        Forecast unedited = new Forecast(
                traffic.arrivals() instanceof SteadyArrivals
                        ? scenario.withTraffic(traffic.withArrivals(steady.withEditsPerDay(0)))
                        : scenario);
        if (setup.callsPerVersion() > 0) {
            return new Pace(
                    setup.callsPerVersion(),
                    false,
                    unedited::hitRate,
                    unedited.warmGapSeconds(),
                    "The prompt changes every " + NumberFormats.count(setup.callsPerVersion(), "call")
                            + ", as you set.");
        }
        OptionalDouble dated = editsPerDay(history.versions());
        double edits = steady.editsPerDay() > 0 ? steady.editsPerDay() : dated.orElse(1);
        String every = "every " + NumberFormats.duration(SECONDS_PER_DAY / edits);
        String basis = steady.editsPerDay() > 0
                ? "The prompt is edited " + every + ", as you set."
                : dated.isPresent()
                        ? "The prompt is edited " + every + ", by git's dates."
                        : "The versions carry no dates, so the prompt is taken to be edited daily.";
        boolean fills = history.filled().any();
        return new Pace(
                Math.max(1, traffic.callsPerDay() / steady.copies() / edits),
                fills,
                unedited::hitRate,
                unedited.warmGapSeconds(),
                basis + (fills ? " What a program fills in, such as a clock, is taken to change on every call." : ""));
    }

    private static OptionalDouble editsPerDay(List<Version> versions) {
        LongSummaryStatistics times = versions.stream()
                .map(Version::committed)
                .filter(Objects::nonNull)
                .mapToLong(Instant::getEpochSecond)
                .summaryStatistics();
        // A burst of commits is taken for one day's work.
        return times.getCount() < versions.size()
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        (versions.size() - 1) / Math.max(1, (times.getMax() - times.getMin()) / SECONDS_PER_DAY));
    }
}
