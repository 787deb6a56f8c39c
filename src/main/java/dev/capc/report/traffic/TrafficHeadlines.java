package dev.capc.report.traffic;

import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.policy.Rung;
import dev.capc.replay.Finding;
import dev.capc.replay.Replay;
import dev.capc.replay.Spend;
import dev.capc.replay.fix.Fixes;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.advice.FaultWords;
import dev.capc.report.traffic.context.ContextWords;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.plan.LogPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The two sentences that lead wherever a log is shown: its bill, and what could be saved. */
public final class TrafficHeadlines {
    private TrafficHeadlines() {}

    public static String bill(Replay replay) {
        return bill(replay.total(), replay.billed().listed() == replay.total().listed());
    }

    /** Of a large log whose prompts are still being read. */
    public static String earlyBill(Replay replay) {
        return bill(replay.billed(), true);
    }

    private static String bill(Spend total, boolean recorded) {
        String subject = total.calls() == 0 ? "The calls" : NumberFormats.count(total.calls(), "call");
        return subject
                + (total.cost() == null
                        ? " had no known price"
                        : (recorded ? " cost " : " would cost about ") + NumberFormats.dollars(total.dollars()))
                + (total.cost() != null && total.unpriced() > 0
                        ? " (without " + NumberFormats.count(total.unpriced(), "unpriced call") + ")"
                        : "")
                + ", with " + NumberFormats.percent(total.hitRate()) + " of the prompt text read from the cache.";
    }

    /** The advised steps that lose nothing, in a few words; or why there are none. */
    public static String work(LogPlan advice) {
        Plan plan = advice.plan();
        List<Step> safe = advised(plan, true);
        return work(plan, safe.isEmpty() ? plan.step(Rung.LOSSLESS).stream().toList() : safe);
    }

    private static String work(Plan plan, List<Step> steps) {
        return AdviceWords.listed(
                steps.stream().map(step -> AdviceWords.work(plan, step)).toList());
    }

    private static List<Step> advised(Plan plan, boolean safe) {
        return plan.steps().stream()
                .skip(1)
                .filter(step -> step.advised() && (step.rung().compareTo(Rung.TIDIED) <= 0) == safe)
                .toList();
    }

    /** Such as "1h on claude-sonnet-4-6"; empty when no lifetime should change. */
    public static String lifetimes(Fixes fixes) {
        return fixes.lifetimes().entrySet().stream()
                .collect(Collectors.groupingBy(
                        each -> each.getValue().name(),
                        TreeMap::new,
                        Collectors.mapping(Map.Entry::getKey, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(each -> each.getKey() + " on " + each.getValue())
                .collect(Collectors.joining("; "));
    }

    /** What the advice is worth. A saving that may lose answers is never added to one that loses nothing. */
    public static String saving(LogPlan advice) {
        Plan plan = advice.plan();
        List<Step> safe = advised(plan, true);
        List<Step> risky = advised(plan, false);
        Step settled = safe.isEmpty() ? plan.first() : safe.get(safe.size() - 1);
        double further = settled.cost() - plan.advised().cost();
        List<String> sentences = new ArrayList<>();
        if (!safe.isEmpty()) {
            sentences.add(work(plan, safe) + worth(advice, plan.first().cost() - settled.cost(), ""));
        }
        if (!risky.isEmpty()) {
            sentences.add(work(plan, risky)
                    + (safe.isEmpty()
                            ? worth(advice, further, ", with some risk")
                            : " to save " + NumberFormats.percent(further / settled.cost())
                                    + " of the rest, with some risk."));
        }
        if (sentences.isEmpty()) {
            sentences.add(nothingToMend(advice.replay()));
        }
        ContextWords.changeNothing(advice).ifPresent(sentences::add);
        return String.join(" ", sentences);
    }

    private static String nothingToMend(Replay replay) {
        if (replay.total().listed() == 0) {
            return "These are totals. To say why calls missed, and what fixes would save, needs a log of single calls.";
        }
        Optional<Finding> servers = replay.findings().stream()
                .filter(finding -> finding.fault().isServers() && finding.knownDollars() > 0)
                .findFirst();
        if (servers.isPresent()) {
            return FaultWords.of(servers.get().fault()).title() + ", which cost about "
                    + NumberFormats.dollars(servers.get().knownDollars()) + ". "
                    + FaultWords.of(servers.get().fault()).fix();
        }
        return !replay.total().anyPriced()
                ? "Without a price, no saving can be worked out."
                : replay.hasPrompts()
                        ? "No fix and no other lifetime would lower the bill."
                        : replay.hasMessages()
                                ? "Leave its cache as it is."
                                : "No other lifetime would lower the bill. Finding faults in the prompts needs a log that holds them.";
    }

    private static String worth(LogPlan advice, double saving, String risk) {
        Replay replay = advice.replay();
        return " to save about " + NumberFormats.percent(saving / replay.total().dollars()) + " (" + advice.basis()
                + ")" + risk + ": "
                + replay.span()
                        .map(span -> NumberFormats.dollars(span.perMonth(saving)) + " a month, or "
                                + NumberFormats.dollars(span.perYear(saving)) + " a year, scaled from "
                                + span.describe())
                        .orElse(NumberFormats.dollars(saving)
                                + " on these calls, which have no times to scale to a month")
                + ".";
    }
}
