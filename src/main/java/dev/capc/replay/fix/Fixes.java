package dev.capc.replay.fix;

import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.caching.SetLifetime;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.replay.Finding;
import dev.capc.replay.Replay;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.resend.Resender;
import dev.capc.replay.resend.Tally;
import dev.capc.support.Progress;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a log would cost with its faults mended, and with the best lifetime too. No word of any prompt is lost.
 *
 * @param fixes each finding with its share of the saving, in the order of the replay's findings and then the hidden ones
 * @param remedies the policies that mend the faults, without the lifetime
 * @param shortest the mended calls under each model's shortest lifetime, and {@code longest} likewise
 * @param lifetimes for each model whose lifetime should change, the one to use
 * @param lifetimeSaving what that saves, if it is not counted as the share of a finding about pauses
 */
public record Fixes(
        List<Fix> fixes,
        List<Policy> remedies,
        Tally mended,
        Tally shortest,
        Tally longest,
        Map<String, Lifetime> lifetimes,
        Tally best,
        double lifetimeSaving) {
    /** The long lifetime must save this share. Within it the short one is preferred, so that needs only to save something. */
    private static final double WORTH_THE_LONG = 0.01;

    private static final double ROUNDING = 0.0005;

    /**
     * @param hidden whether it shows only once another fault is mended, or under the longer lifetime
     * @param remedies the policies that made its fix pay
     */
    public record Fix(Finding finding, double saving, boolean hidden, List<Policy> remedies) {}

    private record Choice(Map<String, Lifetime> lifetimes, Tally tally) {}

    public static Fixes of(Replay replay, Resender resender, Progress progress) {
        Map<Finding.Key, Fix> fixes = new LinkedHashMap<>();
        replay.findings().forEach(finding -> fixes.put(finding.key(), new Fix(finding, 0, false, List.of())));
        FaultSearch.State state = FaultSearch.stateOf(
                List.of(), resender.asLogged(), new Resender.Diagnosis(Tally.asLogged(replay), replay.calls()));
        for (FaultSearch.Step step : replay.hasPrompts()
                ? new FaultSearch(replay, resender, List.of(), progress).from(state)
                : List.<FaultSearch.Step>of()) {
            credit(fixes, step.mended(), step.remedies(), step.saving());
            state = step.after();
        }
        Tally mended = state.diagnosis().tally();
        Tally underShort = resender.cached(SetLifetime.SHORTEST.apply(state.drafts()), progress);
        // A change of the prompt costs nothing while its entry expires anyway, so the long lifetime can uncover faults.
        FaultSearch lasting = new FaultSearch(replay, resender, List.of(SetLifetime.LONGEST), progress);
        FaultSearch.State start = replay.hasPrompts() ? lasting.stateOf(state.policies(), state.drafts()) : null;
        Tally underLong = start == null
                ? resender.cached(SetLifetime.LONGEST.apply(state.drafts()), progress)
                : start.diagnosis().tally();
        Choice choice = choose(replay, mended, underShort, underLong);
        double byLifetime = mended.dollars() - choice.tally.dollars();
        List<FaultSearch.Step> further = start == null ? List.of() : lasting.from(start);
        if (start != null && !further.isEmpty()) {
            FaultSearch.State end = further.get(further.size() - 1).after();
            Choice better = choose(replay, mended, underShort, end.diagnosis().tally());
            double gain = choice.tally.dollars() - better.tally.dollars();
            if (gain > 0) {
                further.forEach(step -> credit(
                        fixes,
                        step.mended(),
                        step.remedies(),
                        gain * step.saving() / (start.dollars() - end.dollars())));
                choice = better;
                state = end;
            }
        }
        Finding.Key pauses = new Finding.Key(Fault.PAUSE, "");
        if (fixes.containsKey(pauses) && choice.lifetimes.values().stream().anyMatch(Lifetime::extended)) {
            credit(fixes, List.of(fixes.get(pauses).finding), List.of(), byLifetime);
            byLifetime = 0;
        }
        return new Fixes(
                List.copyOf(fixes.values()),
                state.policies(),
                mended,
                underShort,
                underLong,
                choice.lifetimes,
                choice.tally,
                byLifetime);
    }

    private static void credit(
            Map<Finding.Key, Fix> fixes, List<Finding> mended, List<Policy> remedies, double saving) {
        for (Finding finding : mended) {
            fixes.merge(
                    finding.key(),
                    new Fix(finding, saving / mended.size(), true, remedies),
                    (known, more) -> new Fix(
                            known.finding,
                            known.saving + more.saving,
                            known.hidden,
                            Stream.concat(known.remedies.stream(), more.remedies.stream())
                                    .toList()));
        }
    }

    private static Choice choose(Replay replay, Tally asLogged, Tally shortest, Tally longest) {
        Map<String, Lifetime> chosen = new TreeMap<>();
        Tally best = asLogged;
        Set<String> settable = replay.calls().stream()
                .filter(call -> call.logged().turn() == null
                        || call.logged().turn().agent().setsLifetime())
                .map(call -> call.model().id())
                .collect(Collectors.toSet());
        for (Model model : replay.pricedModels()) {
            String id = model.id();
            for (Tally tried : model.cache().lifetimes().size() > 1 && settable.contains(id)
                    ? List.of(shortest, longest)
                    : List.<Tally>of()) {
                if (tried.dollars(id) < best.dollars(id) * (1 - (tried.equals(shortest) ? ROUNDING : WORTH_THE_LONG))) {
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

    /** The remedies, and then the lifetimes. One that suits every model of the log is not limited to any. */
    public List<Policy> policies(Replay replay) {
        Set<String> names = lifetimes.values().stream().map(Lifetime::name).collect(Collectors.toSet());
        Stream<Policy> lasting = names.size() == 1
                        && lifetimes.size() == replay.pricedModels().size()
                ? names.stream().map(SetLifetime::new)
                : lifetimes.entrySet().stream()
                        .map(each -> Limited.of(new SetLifetime(each.getValue().name()), 0, each.getKey()));
        return Stream.concat(remedies.stream(), lasting).toList();
    }
}
