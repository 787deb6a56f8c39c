package dev.capc.replay.mend;

import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.replay.Finding;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.whatif.Draft;
import dev.capc.replay.whatif.Resender;
import dev.capc.replay.whatif.Tally;
import dev.capc.support.Progress;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a log would cost with its faults mended, and with the best lifetime too. No word of any prompt is lost.
 *
 * @param fixes each finding with its share of the saving, in the order of the replay's findings and then the hidden ones
 * @param shortest the mended calls under each model's shortest lifetime, and {@code longest} likewise
 * @param lifetimes for each model whose lifetime should change, the one to use
 * @param lifetimeSaving what that saves, if it is not counted as the share of a finding about pauses
 */
public record Mending(
        List<Fix> fixes,
        List<Draft> drafts,
        Tally mended,
        Tally shortest,
        Tally longest,
        Map<String, Lifetime> lifetimes,
        Tally best,
        double lifetimeSaving) {
    /** Another lifetime is advised only if it saves this share. */
    private static final double WORTH_CHANGING = 0.01;

    /** @param hidden whether it shows only once another fault is mended, or under the longer lifetime */
    public record Fix(Finding finding, double saving, boolean hidden) {}

    private record Choice(Map<String, Lifetime> lifetimes, Tally tally) {}

    public static Mending of(Replay replay, Resender resender, Progress progress) {
        Map<Finding.Key, Fix> fixes = new LinkedHashMap<>();
        replay.findings().forEach(finding -> fixes.put(finding.key(), new Fix(finding, 0, false)));
        List<Draft> drafts = Draft.asLogged(replay.calls());
        Tally mended = Tally.asLogged(replay);
        List<FaultSearch.Step> steps = !replay.hasPrompts()
                ? List.of()
                : new FaultSearch(replay, resender, Resender.Lifetimes.AS_LOGGED, progress)
                        .from(FaultSearch.stateOf(drafts, new Resender.Diagnosis(mended, replay.calls())));
        for (FaultSearch.Step step : steps) {
            credit(fixes, step.mended(), step.saving());
            drafts = step.after().drafts();
            mended = step.after().diagnosis().tally();
        }
        Tally underShort = resender.cached(drafts, ReplayedCall::model, Resender.Lifetimes.SHORTEST, progress);
        // A change of the prompt costs nothing while its entry expires anyway, so the long lifetime can uncover faults.
        FaultSearch lasting = new FaultSearch(replay, resender, Resender.Lifetimes.LONGEST, progress);
        FaultSearch.State start = replay.hasPrompts() ? lasting.stateOf(drafts) : null;
        Tally underLong = start == null
                ? resender.cached(drafts, ReplayedCall::model, Resender.Lifetimes.LONGEST, progress)
                : start.diagnosis().tally();
        Choice choice = choose(replay, mended, underShort, underLong);
        double byLifetime = mended.dollars() - choice.tally.dollars();
        List<FaultSearch.Step> further = start == null ? List.of() : lasting.from(start);
        if (start != null && !further.isEmpty()) {
            FaultSearch.State end = further.get(further.size() - 1).after();
            Choice better = choose(replay, mended, underShort, end.diagnosis().tally());
            double gain = choice.tally.dollars() - better.tally.dollars();
            if (gain > 0) {
                further.forEach(
                        step -> credit(fixes, step.mended(), gain * step.saving() / (start.dollars() - end.dollars())));
                choice = better;
                drafts = end.drafts();
            }
        }
        Finding.Key pauses = new Finding.Key(Fault.PAUSE, "");
        if (fixes.containsKey(pauses) && choice.lifetimes.values().stream().anyMatch(Lifetime::extended)) {
            credit(fixes, List.of(fixes.get(pauses).finding), byLifetime);
            byLifetime = 0;
        }
        return new Mending(
                List.copyOf(fixes.values()),
                drafts,
                mended,
                underShort,
                underLong,
                choice.lifetimes,
                choice.tally,
                byLifetime);
    }

    private static void credit(Map<Finding.Key, Fix> fixes, List<Finding> mended, double saving) {
        for (Finding finding : mended) {
            fixes.merge(
                    finding.key(),
                    new Fix(finding, saving / mended.size(), true),
                    (known, more) -> new Fix(known.finding, known.saving + more.saving, known.hidden));
        }
    }

    private static Choice choose(Replay replay, Tally asLogged, Tally shortest, Tally longest) {
        Map<String, Lifetime> chosen = new TreeMap<>();
        Tally best = asLogged;
        for (Model model : replay.pricedModels()) {
            String id = model.id();
            for (Tally tried : model.cache().lifetimes().size() > 1 ? List.of(shortest, longest) : List.<Tally>of()) {
                if (tried.dollars(id) < best.dollars(id) * (1 - WORTH_CHANGING)) {
                    best = best.with(id, tried);
                    List<Lifetime> offered = model.cache().lifetimes();
                    chosen.put(id, offered.get(tried.equals(shortest) ? 0 : offered.size() - 1));
                }
            }
        }
        return new Choice(chosen, best);
    }

    /** All the shares together. */
    public double saving() {
        return fixes.stream().mapToDouble(Fix::saving).sum() + lifetimeSaving;
    }

    public double share(double dollars) {
        return saving() == 0 ? 0 : dollars / saving();
    }

    /** The fixes that save anything, dearest first. */
    public List<Fix> paying() {
        return fixes.stream()
                .filter(fix -> fix.saving > 0)
                .sorted(Comparator.comparingDouble(fix -> -fix.saving))
                .toList();
    }

    /** Such as "1h on claude-sonnet-4-6"; empty when no lifetime should change. */
    public String lifetimeAdvice() {
        return lifetimes.entrySet().stream()
                .collect(Collectors.groupingBy(
                        each -> each.getValue().name(),
                        TreeMap::new,
                        Collectors.mapping(Map.Entry::getKey, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(each -> each.getKey() + " on " + each.getValue())
                .collect(Collectors.joining("; "));
    }
}
