package dev.capc.measure.probe;

import dev.capc.conversation.Block;
import dev.capc.cost.Scenario;
import dev.capc.measure.api.DocumentedCache;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.PaidCall;
import dev.capc.measure.run.Receipt;
import dev.capc.measure.run.RunStopped;
import dev.capc.pricing.Usage;
import dev.capc.support.NumberFormats;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One run of a probe. Calls go one at a time: an entry is readable only once its writer has begun to answer. */
final class ProbeRun {
    /** A trial whose entry ran out during a pause starts afresh, but not for ever. */
    private static final int MOST_STARTS = 3;

    private static final int NARROWEST_INTERVAL = 16;

    private final Probe probe;
    private final ProbePlan plan;
    private final Scenario scenario;
    private final Caller caller;
    private final Consumer<ProbeResult> partial;
    private final int plannedCalls;
    private final Map<String, Trial> trials = new LinkedHashMap<>();
    private final List<EditCheck> checks = new ArrayList<>();
    private boolean swept;
    private boolean cacheReported;
    private int made;

    ProbeRun(Probe probe, Caller caller, Consumer<ProbeResult> partial) {
        this.probe = probe;
        this.caller = caller;
        this.partial = partial;
        plan = probe.plan();
        scenario = probe.scenario();
        plannedCalls = probe.quote().calls();
    }

    ProbeResult run() {
        try {
            plan.sizes().forEach(this::measure);
            swept = true;
            narrow();
            if (plan.checks() && cacheReported) {
                checkEdits();
            }
            return result("");
        } catch (RunStopped e) {
            return result(e.getMessage());
        }
    }

    private void narrow() {
        for (int step = 0; step < plan.narrowings(); step++) {
            Optional<TierFinding> open = result("")
                    .finding()
                    .filter(found -> found.brackets()
                            && found.above().asked() - found.below().asked() > NARROWEST_INTERVAL);
            open.ifPresent(
                    found -> measure((found.below().asked() + found.above().asked()) / 2));
        }
    }

    private void measure(int size) {
        for (int trial = 1; trial <= plan.trials(); trial++) {
            String doing = NumberFormats.count(size, "token") + ", trial " + trial + " of " + plan.trials();
            boolean whole = false;
            for (int start = 1; start <= MOST_STARTS && !whole; start++) {
                whole = trial("size " + size + "/trial " + trial + "." + start, size, doing);
            }
        }
    }

    /** Returns false if the entry ran out on the way; the calls before that are kept. */
    private boolean trial(String series, int size, String doing) {
        String prefix = prefix(series, size);
        List<PaidCall> calls = new ArrayList<>();
        for (int number = 0; number <= plan.calls(); number++) {
            PaidCall call = send(series + "/call " + number, request(prefix, number), doing);
            if (number > 0 && call.lapsedSince(calls.get(number - 1), scenario.lifetime())) {
                return false;
            }
            calls.add(call);
            trials.put(series, summarise(size, calls));
            partial.accept(result(Receipt.RUNNING));
        }
        return true;
    }

    private Trial summarise(int size, List<PaidCall> calls) {
        Usage first = calls.get(0).reply().usage();
        int tokens = (int) Math.max(
                1, first.written() > 0 ? first.written() + first.read() : first.prompt() - probe.questionTokens());
        double output = calls.stream()
                .mapToDouble(call -> call.reply().usage().output())
                .average()
                .orElse(0);
        return new Trial(
                size,
                tokens,
                calls.stream().skip(1).map(call -> call.hit(tokens) ? "H" : "M").collect(Collectors.joining()),
                calls.stream().mapToDouble(PaidCall::dollars).sum(),
                probe.predictedDollars(size, calls.size(), (int) Math.round(Math.min(1e8, output))));
    }

    /** At the largest size, where a miss is least likely to be chance. */
    private void checkEdits() {
        for (int start = 1; start <= MOST_STARTS; start++) {
            checks.clear();
            if (checkEdits("edits " + start)) {
                return;
            }
        }
        checks.clear();
    }

    /** Returns false if the entry ran out on the way. A prefix that is never read gets no checks. */
    private boolean checkEdits(String series) {
        String doing = "Checking which edits break the cache";
        String prefix = prefix(series, plan.largest());
        DocumentedCache documented = new DocumentedCache(scenario.model());
        PaidCall warm = null;
        int inARow = 0;
        for (int number = 0; number < Probe.MOST_WARMING_CALLS && inARow < 2; number++) {
            LiveRequest request = request(prefix, number);
            warm = send(series + "/warm " + number, request, doing);
            documented.send(request, warm.started());
            inARow = warm.hit(plan.largest()) ? inARow + 1 : 0;
        }
        if (warm == null || inARow < 2) {
            return true;
        }
        for (PrefixEdit edit : PrefixEdit.LATEST_FIRST) {
            LiveRequest request = request(edit.apply(prefix), Probe.MOST_WARMING_CALLS + checks.size());
            PaidCall call = send(series + "/" + edit.name(), request, doing);
            if (call.lapsedSince(warm, scenario.lifetime())) {
                return false;
            }
            checks.add(new EditCheck(
                    edit,
                    shareRead(documented.send(request, call.started())),
                    shareRead(call.reply().usage())));
            checks.sort(Comparator.comparing(EditCheck::edit));
            partial.accept(result(Receipt.RUNNING));
        }
        return true;
    }

    private static double shareRead(Usage usage) {
        return usage.read() / usage.prompt();
    }

    private String prefix(String series, int size) {
        String nonce = caller.nonce(series);
        return nonce + Filler.after(nonce, size, scenario.model().tokenizer());
    }

    private LiveRequest request(String prefix, int number) {
        return LiveRequest.of(
                scenario.model(),
                scenario.lifetime(),
                List.of(Block.system(prefix, true)),
                Probe.question(number),
                Probe.OUTPUT_TOKENS);
    }

    private PaidCall send(String step, LiveRequest request, String doing) {
        caller.announce(doing, (double) made++ / plannedCalls);
        PaidCall call = caller.call(step, Duration.ofMillis(Math.round(plan.gapSeconds() * 1000)), () -> request);
        cacheReported |= call.reply().reported().cacheReported();
        return call;
    }

    private ProbeResult result(String stopped) {
        return new ProbeResult(
                caller.receipt(scenario, stopped),
                plan,
                List.copyOf(trials.values()),
                checks,
                swept,
                cacheReported,
                scenario.model().minPrefix(),
                scenario.hitModel().describe());
    }
}
