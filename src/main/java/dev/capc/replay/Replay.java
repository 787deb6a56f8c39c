package dev.capc.replay;

import dev.capc.conversation.Conversation;
import dev.capc.conversation.Request;
import dev.capc.log.LoggedCall;
import dev.capc.log.TrafficLog;
import dev.capc.log.read.LogReader;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.replay.diagnose.BillCheck;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A log, priced, simulated and diagnosed. Immutable. */
public final class Replay {
    private final TrafficLog log;
    private final List<ReplayedCall> calls;
    private final List<Finding> findings;
    private final Spend billed;
    private final Spend total;

    private final Map<String, Model> pricedModels = new TreeMap<>();
    private final boolean hasPrompts;
    private final Optional<LogSpan> span;
    private final Optional<StatedCost> stated;
    private @Nullable PromptGroups prompts;
    private @Nullable List<Conversation> conversations;
    private final Map<String, Spend> byModel = new TreeMap<>();
    private final SortedMap<LocalDate, Map<String, Spend>> byDay = new TreeMap<>();

    /**
     * @param unnamed the model of request bodies that name none
     * @param today whose prices apply to calls without a time
     */
    public Replay(TrafficLog log, Catalogue catalogue, Model unnamed, LocalDate today, Progress progress) {
        this.log = log;
        double start = log.calls().stream()
                .filter(LoggedCall::isTimed)
                .findFirst()
                .map(first -> first.time() - ReplayedCall.USUAL_DELAY)
                .orElse(0.0);
        Replayer replayer = new Replayer(catalogue, unnamed, today, start);
        List<ReplayedCall> replayed = new ArrayList<>(log.calls().size());
        for (int i = 0; i < log.calls().size(); i++) {
            if (i % 64 == 0) {
                progress.report("Replaying calls", (double) i / log.calls().size());
            }
            replayer.next(log.calls().get(i)).ifPresent(replayed::add);
        }
        calls = List.copyOf(replayed);
        if (calls.isEmpty()) {
            throw new InputException(log.name(), "every call in it failed, so there is nothing to replay");
        }
        findings = Finding.of(calls);
        Spend recorded = Spend.NONE;
        for (ReplayedCall call : calls) {
            if (!call.isUnbilled()) {
                Spend spend = tally(call);
                for (ReplayedCall step : call.steps()) {
                    spend = spend.plus(tally(step));
                }
                recorded = call.isBilled() ? recorded.plus(spend) : recorded;
            }
        }
        hasPrompts = calls.stream().anyMatch(call -> call.prompt() != null);
        span = LogSpan.of(calls);
        billed = recorded;
        stated = StatedCost.of(calls);
        total = byModel.values().stream().reduce(Spend.NONE, Spend::plus);
    }

    /** Of one log or folder of logs. Bodies that name no model are taken for the default one's. */
    public static Replay of(Path log, Catalogue catalogue, LocalDate today, Progress progress) {
        return new Replay(
                new LogReader().read(List.of(log), progress),
                catalogue,
                catalogue.require(Catalogue.DEFAULT_MODEL).on(today),
                today,
                progress);
    }

    private Spend tally(ReplayedCall part) {
        Spend spend = Spend.own(part);
        byModel.merge(part.modelName(), spend, Spend::plus);
        part.logged()
                .day()
                .ifPresent(day -> byDay.computeIfAbsent(day, absent -> new TreeMap<>())
                        .merge(part.modelName(), spend, Spend::plus));
        if (part.priced()) {
            pricedModels.putIfAbsent(part.modelName(), part.model());
        }
        return spend;
    }

    public TrafficLog log() {
        return log;
    }

    /** In time order. */
    public List<ReplayedCall> calls() {
        return calls;
    }

    public List<Finding> findings() {
        return findings;
    }

    /** The calls with recorded usage. */
    public Spend billed() {
        return billed;
    }

    /** All calls: as billed where usage was recorded, else as simulated. */
    public Spend total() {
        return total;
    }

    public Map<String, Spend> byModel() {
        return Collections.unmodifiableMap(byModel);
    }

    /** By UTC day and model. Calls without a time are left out. */
    public SortedMap<LocalDate, Map<String, Spend>> byDay() {
        return Collections.unmodifiableSortedMap(byDay);
    }

    /** Whether it is a transcript that shows what its calls sent, though not their whole requests. */
    public boolean hasMessages() {
        return calls.stream()
                .map(call -> call.logged().turn())
                .anyMatch(turn -> turn != null && turn.history().size() > 0);
    }

    public boolean hasPrompts() {
        return hasPrompts;
    }

    public Collection<Model> pricedModels() {
        return Collections.unmodifiableCollection(pricedModels.values());
    }

    /** Worked out when first asked for. */
    public synchronized PromptGroups prompts() {
        if (prompts == null) {
            prompts = new PromptGroups(calls);
        }
        return prompts;
    }

    /** In the order that they began. Worked out when first asked for. */
    public synchronized List<Conversation> conversations() {
        if (conversations == null) {
            conversations = conversations(
                    place -> calls.get(place).prompt(),
                    place -> calls.get(place).usage().prompt());
        }
        return conversations;
    }

    /** As they would be with other requests, of so many tokens, in the places of its own. */
    public List<Conversation> conversations(IntFunction<@Nullable Request> requests, IntToDoubleFunction tokens) {
        return ConversationFinder.in(calls, requests, tokens);
    }

    /** Empty when no call has a time. */
    public Optional<LogSpan> span() {
        return span;
    }

    /** Empty when the log states no cost of its own. */
    public Optional<StatedCost> stated() {
        return stated;
    }

    /** How many calls have both a simulation and a bill. */
    public long checked() {
        return count(BillCheck.AGREES) + count(BillCheck.DISAGREES);
    }

    /** How many calls' simulations stand so to their bills. */
    public long count(BillCheck check) {
        return calls.stream().filter(call -> call.check() == check).count();
    }

    public double avoidableDollars() {
        return findings.stream()
                .filter(finding -> finding.fault().isAvoidable())
                .mapToDouble(Finding::knownDollars)
                .sum();
    }

    /** What {@link #total()} is. */
    public String basis() {
        if (log.synthetic()) {
            return "synthetic";
        }
        return billed.listed() == total.listed()
                ? "measured"
                : billed.calls() == 0 ? "simulated" : "measured and simulated";
    }
}
