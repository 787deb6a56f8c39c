package dev.capc.traffic;

import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Request;
import dev.capc.cost.HitModel;
import dev.capc.cost.LoggedArrivals;
import dev.capc.cost.LoggedBill;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.provider.TokenEstimator;
import dev.capc.replay.PromptGroup;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import dev.capc.replay.UsageDiagnoser;
import dev.capc.replay.diagnose.Fault;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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

    private final Replay replay;
    private final List<ReplayedCall> calls;
    /** The prompt of each call, where the log holds it. */
    private final IdentityHashMap<ReplayedCall, PromptGroup> groups = new IdentityHashMap<>();

    private final List<List<ReplayedCall>> runs = new ArrayList<>();

    public TrafficProfile(Replay replay) {
        this(replay, replay.calls());
    }

    /** Of some of the calls, such as those of one prompt. */
    public TrafficProfile(Replay replay, List<ReplayedCall> chosen) {
        this.replay = replay;
        Comparator<List<ReplayedCall>> busiest = Comparator.comparing(
                        (List<ReplayedCall> same) -> !same.get(0).logged().isTotals())
                .thenComparing(same -> same.get(0).priced())
                // A service may embed more often than it asks, but only its prompts can be planned for.
                .thenComparing(same -> Catalogue.builtIn().unlisted().stream()
                        .noneMatch(model -> model.id().equals(same.get(0).modelName())))
                .thenComparingInt(List::size);
        calls = chosen.stream()
                .filter(call -> !call.isUnbilled())
                .collect(Collectors.groupingBy(
                        call -> call.modelName() + call.logged().isTotals(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(busiest)
                .orElse(chosen);
        if (replay.hasPrompts()) {
            replay.prompts().all().forEach(group -> group.calls().forEach(call -> groups.put(call, group)));
        }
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

    public boolean isTimed() {
        return calls.stream()
                .anyMatch(call -> call.logged().isTimed() && !call.logged().isTotals());
    }

    public boolean isPriced() {
        return calls.get(0).priced();
    }

    /**
     * A scenario with the model, lifetime and traffic of a log, or of a folder of logs.
     *
     * @param needsTimes whether a log without times is refused
     */
    public static Scenario scenarioOf(
            Path log, Scenario base, Catalogue catalogue, boolean needsTimes, Progress progress) {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        TrafficProfile profile = new TrafficProfile(Replay.of(log, catalogue, today, progress));
        Scenario scenario = profile.applyTo(base, catalogue, today);
        return needsTimes && !profile.isTimed() ? scenario.withTraffic(profile.traffic(base.traffic())) : scenario;
    }

    /** Empty when the calls are known only as totals. */
    public List<Observed> hitCurve() {
        if (calls.get(0).logged().isTotals()) {
            return List.of();
        }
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
                        .mapToDouble(call -> groups.containsKey(call) ? fixedTokens(call) : cachedTokens(call))
                        .toArray());
    }

    /** The log's model, lifetime and traffic in place of a scenario's own. An unpriced model is not taken over. */
    public Scenario applyTo(Scenario base, Catalogue catalogue, LocalDate today) {
        Scenario scenario =
                isPriced() ? base.withModel(catalogue.require(model().id()).on(today)) : base;
        // A bill in which every live entry was read refutes the claim that short prefixes are unreliable.
        boolean reliable = calls.stream()
                        .anyMatch(call -> call.isBilled() && call.usage().read() > 0)
                && calls.stream()
                        .noneMatch(call -> call.miss() != null && call.miss().fault() == Fault.BILLED_LESS);
        return (reliable && prefixTokens() < scenario.hitModel().threshold()
                        ? scenario.withHitModel(new HitModel.Documented())
                        : scenario)
                .withTtl(lifetime().name())
                .withFixed(base.fixed())
                .withTraffic(isTimed() ? traffic(base.traffic()) : base.traffic());
    }

    /** When the calls came, how many a day, and their mean sizes. Each prompt has a cache entry of its own. */
    public Traffic traffic(Traffic base) {
        String name = replay.log().name();
        List<ReplayedCall> timed = calls.stream()
                .filter(call -> call.logged().isTimed() && !call.logged().isTotals())
                .toList();
        if (timed.isEmpty()) {
            throw new InputException(name, "has no single calls with times, so it cannot say when calls come");
        }
        List<double[]> entries = timed.stream()
                .collect(Collectors.groupingBy(
                        call -> Optional.ofNullable(groups.get(call)), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(same -> same.stream().mapToDouble(ReplayedCall::clock).toArray())
                .toList();
        double prefix = prefixTokens();
        int query = mean(call -> queryTokens(call, prefix));
        int output = mean(call -> call.usage().output());
        return base.withArrivals(
                        LoggedArrivals.of(name, entries).withBill(isPriced() ? bill(prefix, query, output) : null))
                .withCallsPerDay(Math.max(
                        0.01, calls.size() / replay.span().orElseThrow().days()))
                .withSizes(query, output)
                .withRounds(1);
    }

    private LoggedBill bill(double prefix, int query, int output) {
        Spend spend = calls.stream().map(Spend::of).reduce(Spend.NONE, Spend::plus);
        double offered = Math.max(1, prefix * calls.size());
        double read = Math.min(
                1,
                calls.stream()
                                .mapToDouble(
                                        call -> Math.min(prefix, call.usage().read()))
                                .sum()
                        / offered);
        return new LoggedBill(
                model().id(),
                spend.dollars() / calls.size(),
                prefix,
                query,
                output,
                lifetime().name(),
                lifetime().extended(),
                read,
                Math.min(1 - read, spend.usage().written() / offered));
    }

    private int mean(ToDoubleFunction<ReplayedCall> tokens) {
        return (int) Math.min(
                MOST_TOKENS,
                Math.round(calls.stream().mapToDouble(tokens).average().orElse(0)));
    }

    /** That which most writes paid for; without billed writes, that which the latest request asked for. */
    private Lifetime lifetime() {
        Usage sum = calls.stream().map(ReplayedCall::usage).reduce(Usage.NONE, Usage::plus);
        Request prompt = calls.get(calls.size() - 1).prompt();
        if (sum.written() == 0 && prompt != null) {
            return new RequestLayout(prompt, model()).lifetimeAt(0);
        }
        return UsageDiagnoser.lifetime(model(), sum.longWrite() > sum.write());
    }

    /** What follows the fixed text and was not read from the cache. */
    private double queryTokens(ReplayedCall call, double usualPrefix) {
        Usage usage = call.usage();
        double prefix = groups.containsKey(call)
                ? fixedTokens(call)
                : usage.read() > 0 ? 0 : usage.written() > 0 ? usage.written() : usualPrefix;
        return Math.max(0, usage.prompt() - Math.max(prefix, usage.read()));
    }

    private double fixedTokens(ReplayedCall call) {
        Request prompt = Objects.requireNonNull(call.prompt());

        return Arrays.stream(TokenEstimator.perBlock(
                                prompt.withBlocks(
                                        Objects.requireNonNull(groups.get(call)).fixed(prompt)),
                                call.model()))
                        .sum()
                * call.scale();
    }

    /** Without a prompt: what was read or written, or else all of it. */
    private static double cachedTokens(ReplayedCall call) {
        Usage usage = call.usage();
        return usage.read() + usage.written() > 0 ? usage.read() + usage.written() : usage.prompt();
    }
}
