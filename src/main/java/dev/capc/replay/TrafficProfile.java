package dev.capc.replay;

import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.prompt.Block;
import dev.capc.replay.diagnose.Conversations;
import dev.capc.replay.log.LoggedPrompt;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The shape of the traffic on a log's busiest model: its runs of calls, their pace and their sizes. */
public final class TrafficProfile {
    /** After this long without a call, the next one starts a new run. */
    private static final double RUN_BREAK_SECONDS = 3600;

    private static final int LONGEST_CURVE = 200;
    private static final long MOST_TOKENS = 100_000_000;

    /** Of the first {@code calls} calls of every run that is so long. */
    public record Observed(int calls, int runs, double callHitRate, double tokenHitRate) {}

    private final List<ReplayedCall> calls;
    private final List<List<ReplayedCall>> runs = new ArrayList<>();

    public TrafficProfile(Replay replay) {
        String busiest = replay.byModel().entrySet().stream()
                .max(Comparator.comparing((Map.Entry<String, Spend> model) ->
                                model.getValue().unpriced() == 0)
                        .thenComparingLong(model -> model.getValue().calls()))
                .map(Map.Entry::getKey)
                .orElse(replay.calls().get(0).modelName());
        calls = replay.calls().stream()
                .filter(call -> call.modelName().equals(busiest))
                .toList();
        Map<String, List<ReplayedCall>> open = new HashMap<>();
        for (ReplayedCall call : calls) {
            List<ReplayedCall> run = open.get(call.logged().conversation());
            if (run == null || call.clock() - run.get(run.size() - 1).clock() > RUN_BREAK_SECONDS) {
                run = new ArrayList<>();
                runs.add(run);
                open.put(call.logged().conversation(), run);
            }
            run.add(call);
        }
    }

    public Model model() {
        return calls.get(0).model();
    }

    public boolean isPriced() {
        return calls.get(0).priced();
    }

    public List<Observed> hitCurve() {
        int longest =
                Math.min(LONGEST_CURVE, runs.stream().mapToInt(List::size).max().orElse(0));
        Spend[] sums = new Spend[longest];
        Arrays.fill(sums, Spend.NONE);
        for (List<ReplayedCall> run : runs) {
            Spend soFar = Spend.NONE;
            for (int i = 0; i < Math.min(longest, run.size()); i++) {
                soFar = soFar.plus(Spend.one(run.get(i), run.get(i).usage(), 0));
                sums[i] = sums[i].plus(soFar);
            }
        }
        return IntStream.range(0, longest)
                .mapToObj(i -> new Observed(
                        i + 1, (int) (sums[i].calls() / (i + 1)), sums[i].callHitRate(), sums[i].hitRate()))
                .toList();
    }

    /** The size of a usual call's cacheable prefix. */
    public double prefixTokens() {
        return new Median()
                .evaluate(calls.stream()
                        .mapToDouble(call -> Math.max(
                                Conversations.cached(call), call.usage().prompt() - queryTokens(call)))
                        .toArray());
    }

    /** The log's model, lifetime and traffic in place of a scenario's own. An unpriced model is not taken over. */
    public Scenario applyTo(Scenario base, Catalogue catalogue, LocalDate today) {
        Usage sum = calls.stream().map(ReplayedCall::usage).reduce(Usage.NONE, Usage::plus);
        double[] gaps = runs.stream()
                .flatMapToDouble(run -> IntStream.range(1, run.size())
                        .filter(i -> run.get(i).logged().isTimed())
                        .mapToDouble(i -> run.get(i).clock() - run.get(i - 1).clock()))
                .toArray();
        LongSummaryStatistics days = calls.stream()
                .flatMap(call -> call.logged().day().stream())
                .mapToLong(LocalDate::toEpochDay)
                .summaryStatistics();
        Traffic traffic = new Traffic(
                (int) Math.round((double) calls.size() / runs.size()),
                gaps.length == 0 ? base.traffic().gapSeconds() : Math.round(new Median().evaluate(gaps) * 10) / 10.0,
                false,
                days.getCount() == 0
                        ? base.traffic().callsPerDay()
                        : Math.max(
                                0.01, Math.round(100.0 * calls.size() / (days.getMax() - days.getMin() + 1)) / 100.0),
                (int) Math.min(
                        MOST_TOKENS,
                        Math.round(calls.stream()
                                .mapToDouble(TrafficProfile::queryTokens)
                                .average()
                                .orElse(0))),
                (int) Math.min(MOST_TOKENS, Math.round(sum.output() / calls.size())),
                1);
        Scenario scenario =
                isPriced() ? base.withModel(catalogue.require(model().id()).on(today)) : base;
        return scenario.withTtl(sum.longWrite() > sum.write() ? "1h" : "5m").withTraffic(traffic);
    }

    /** What is new in a call: its last turn, or without the prompt, what was billed as plain input. */
    private static double queryTokens(ReplayedCall call) {
        LoggedPrompt prompt = call.logged().prompt();
        if (prompt == null) {
            return call.usage().input();
        }
        double[] tokens = prompt.tokens(call.model());
        double sum = 0;
        for (int i = tokens.length - 1; i >= 0; i--) {
            Block block = prompt.pieces().get(i).block();
            if (block.part() != Block.Part.MESSAGES || block.role().equals("assistant")) {
                break;
            }
            sum += tokens[i];
        }
        return sum * call.scale();
    }
}
