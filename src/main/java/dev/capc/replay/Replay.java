package dev.capc.replay;

import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.replay.diagnose.Finding;
import dev.capc.replay.log.Charge;
import dev.capc.replay.log.Surcharges;
import dev.capc.replay.log.TrafficLog;
import dev.capc.text.InputException;
import dev.capc.text.NumberFormats;
import dev.capc.text.Progress;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** A log, priced, simulated and diagnosed. Immutable. */
public final class Replay {
    private final TrafficLog log;
    private final List<ReplayedCall> calls;
    private final List<Finding> findings;
    private final Spend billed;
    private final Spend total;
    private final Map<String, Spend> undated = new TreeMap<>();
    private final Map<String, Spend> byModel = new TreeMap<>();
    private final SortedMap<LocalDate, Map<String, Spend>> byDay = new TreeMap<>();

    /**
     * @param unnamed the model of request bodies that name none
     * @param today whose prices apply to calls without a time
     */
    public Replay(TrafficLog log, Catalogue catalogue, Model unnamed, LocalDate today, Progress progress) {
        this.log = log;
        calls = List.copyOf(new Replayer(catalogue, unnamed, today).replay(log.calls(), progress));
        if (calls.isEmpty()) {
            throw new InputException(log.name(), "every call in it failed, so there is nothing to replay");
        }
        findings = Finding.of(calls);
        Spend recorded = Spend.NONE;
        for (ReplayedCall call : calls) {
            if (!call.isUnbilled()) {
                Spend spend = Spend.of(call);
                recorded = call.logged().charge() == null ? recorded : recorded.plus(spend);
                byModel.merge(call.modelName(), spend, Spend::plus);
                call.logged()
                        .day()
                        .map(day -> byDay.computeIfAbsent(day, absent -> new TreeMap<>()))
                        .orElse(undated)
                        .merge(call.modelName(), spend, Spend::plus);
            }
        }
        billed = recorded;
        total = byModel.values().stream().reduce(Spend.NONE, Spend::plus);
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

    public Map<String, Spend> undated() {
        return Collections.unmodifiableMap(undated);
    }

    public boolean hasPrompts() {
        return calls.stream().anyMatch(call -> call.predicted() != null);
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
        return billed.calls() == total.calls()
                ? "measured"
                : billed.calls() == 0 ? "simulated" : "measured and simulated";
    }

    /** What was skipped, guessed or left unpriced. */
    public List<String> warnings() {
        List<String> notes = new ArrayList<>(log.notes());
        byModel.forEach((name, spend) -> {
            if (spend.unpriced() > 0) {
                notes.add("Unpriced: " + NumberFormats.excerpt(name, 60) + " ("
                        + NumberFormats.count(spend.unpriced(), "call") + "). No dollar figure includes it.");
            }
        });
        Set<String> unknownOptions = new TreeSet<>();
        for (ReplayedCall call : calls) {
            Charge charge = call.logged().charge();
            if (charge != null && !charge.options().isEmpty()) {
                charge.options().stream()
                        .filter(option -> !Surcharges.isKnown(call.model().provider(), option))
                        .forEach(unknownOptions::add);
            }
        }
        if (!unknownOptions.isEmpty()) {
            notes.add("No rate is known for " + NumberFormats.excerpt(String.join(", ", unknownOptions), 100)
                    + "; such calls are at the standard rate.");
        }
        count(notes, log.calls().size() - total.calls(), "Left out of the spend as failed: ", ".");
        count(
                notes,
                billed.calls() == 0 ? 0 : total.calls() - billed.calls(),
                "Simulated for lack of recorded usage: ",
                ".");
        count(
                notes,
                calls.stream().filter(call -> !call.logged().isTimed()).count(),
                "Without a time: ",
                ", taken to follow without a pause, at today's prices.");
        count(
                notes,
                calls.stream()
                        .map(call -> call.logged().prompt())
                        .filter(prompt -> prompt != null && !prompt.isComplete())
                        .count(),
                "With images, files or text held by the provider, which estimates leave out: ",
                ".");
        return notes;
    }

    private static void count(List<String> notes, long calls, String before, String after) {
        if (calls > 0) {
            notes.add(before + NumberFormats.count(calls, "call") + after);
        }
    }
}
