package dev.capc.cli;

import dev.capc.cost.Arrivals;
import dev.capc.cost.RunArrivals;
import dev.capc.cost.Scenario;
import dev.capc.cost.SteadyArrivals;
import dev.capc.cost.Traffic;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.traffic.TrafficProfile;
import dev.capc.workspace.UserPrices;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how many calls come, and when. */
final class TrafficOptions {
    @Option(names = "--calls-per-day", paramLabel = "N", description = "For monthly figures (5000).")
    @Nullable
    Double callsPerDay;

    @Option(
            names = "--active-hours",
            paramLabel = "H",
            description = "Steady traffic: hours a day in which calls come (24).")
    @Nullable
    Double activeHours;

    @Option(
            names = "--copies",
            paramLabel = "K",
            description = "Steady traffic: tenants or regions with a cache each (1).")
    @Nullable
    Integer copies;

    @Option(
            names = "--edits-per-day",
            paramLabel = "N",
            description = "Steady traffic: how often the prompt changes (0).")
    @Nullable
    Double editsPerDay;

    @Option(
            names = "--calls",
            paramLabel = "N",
            description = "Traffic in runs, each starting with an empty cache: calls in a run (10).")
    @Nullable
    Integer calls;

    @Option(names = "--gap", paramLabel = "SECONDS", description = "Traffic in runs: time between calls (15).")
    @Nullable
    Double gap;

    @Option(names = "--random-gaps", description = "Traffic in runs: calls arrive at random, with --gap as the mean.")
    boolean randomGaps;

    @Option(names = "--traffic", paramLabel = "LOG", description = "Take the times, volume and sizes of a log's calls.")
    @Nullable
    Path log;

    @Option(names = "--query-tokens", paramLabel = "N", description = "Size of a query (30).")
    @Nullable
    Integer queryTokens;

    @Option(names = "--output-tokens", paramLabel = "N", description = "Size of an answer (130).")
    @Nullable
    Integer outputTokens;

    @Option(names = "--rounds", paramLabel = "N", description = "Calls that one task takes (1).")
    @Nullable
    Integer rounds;

    @Option(
            names = "--result-tokens",
            paramLabel = "N",
            description = "Size of the tool result that each further round brings (0).")
    @Nullable
    Integer resultTokens;

    /** A log that the command opened. It gives the traffic if it has times. */
    @Nullable
    Path ofSource;

    private final Map<Scenario, Scenario> read = new HashMap<>();

    /** With the model, lifetime and traffic of the log, if one was given. It is read once. */
    Scenario logged(Scenario base) {
        Path file = log == null ? ofSource : log;
        return file == null
                ? base
                : read.computeIfAbsent(
                        base,
                        absent -> TrafficProfile.scenarioOf(
                                file, base, UserPrices.catalogue(), log != null, Progress.NONE));
    }

    /** Whether no pattern of traffic was given. */
    boolean isEmpty() {
        return Stream.of(activeHours, copies, editsPerDay, calls, gap, log).allMatch(Objects::isNull) && !randomGaps;
    }

    /** Changes only what was given. */
    Traffic applyTo(Traffic old) {
        boolean steady = activeHours != null || copies != null || editsPerDay != null;
        boolean runs = calls != null || gap != null || randomGaps;
        if (Stream.of(steady, runs, log != null).filter(given -> given).count() > 1) {
            throw new InputException(
                    "give one pattern of traffic: steady (--active-hours, --copies, --edits-per-day), runs (--calls, --gap, --random-gaps) or --traffic LOG");
        }

        Arrivals arrivals = old.arrivals();
        if (steady) {
            arrivals = new SteadyArrivals(
                    Objects.requireNonNullElse(activeHours, old.steady().activeHours()),
                    Objects.requireNonNullElse(copies, old.steady().copies()),
                    Objects.requireNonNullElse(editsPerDay, old.steady().editsPerDay()));
        } else if (runs) {
            arrivals = new RunArrivals(
                    Objects.requireNonNullElse(calls, old.calls()),
                    Objects.requireNonNullElse(gap, old.gapSeconds()),
                    randomGaps || old.randomGaps());
        }
        return new Traffic(
                arrivals,
                Objects.requireNonNullElse(callsPerDay, old.callsPerDay()),
                Objects.requireNonNullElse(queryTokens, old.queryTokens()),
                Objects.requireNonNullElse(outputTokens, old.outputTokens()),
                Objects.requireNonNullElse(rounds, old.rounds()),
                Objects.requireNonNullElse(resultTokens, old.resultTokens()));
    }
}
