package dev.capc.report.traffic.context;

import dev.capc.conversation.Conversation;
import dev.capc.policy.context.Loss;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.report.traffic.spend.SpendWords;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.traffic.plan.ContextTrial;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.spend.ConversationCost;
import dev.capc.traffic.spend.SpendProfile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The context policies that were tried on a log. */
public final class ContextSection {
    private static final String BASIS = "simulated";

    private ContextSection() {}

    /** Empty when the log shows no conversations. */
    public static Optional<Section> of(LogPlan advice, SpendProfile profile, boolean withText, Progress progress) {
        List<ContextTrial> trials = advice.context().trials(progress);
        return leading(advice, trials).map(trial -> {
            List<String> notes = new ArrayList<>();
            advice.editedHistory().ifPresent(history -> notes.add(ContextWords.edited(history, trial.bill())));
            notes.addAll(withText ? ContextWords.examples(trial) : List.of());
            notes.add(ContextWords.FLOOR);
            return new Section(
                    "Traffic: a shorter context",
                    ContextWords.changeNothing(advice).map(words -> words + " ").orElse("")
                            + (trial.saving() > 0 ? ContextWords.verdict(trial) : ""),
                    List.of(chart(trials), curve(trial, profile, "")),
                    List.of(table(advice, trials, true)),
                    notes);
        });
    }

    /** The one that is advised; else the cheapest that can be set; else the cheapest. */
    public static Optional<ContextTrial> leading(LogPlan advice, List<ContextTrial> trials) {
        return trials.stream()
                .max(Comparator.comparing((ContextTrial trial) -> advice.advises(trial.policies()))
                        .thenComparing(trial -> !trial.settings().isEmpty() && trial.saving() > 0)
                        .thenComparingDouble(ContextTrial::saving));
    }

    /** @param whole false for a narrow place */
    public static Table table(LogPlan advice, List<ContextTrial> trials, boolean whole) {
        return new Table(
                "Policies, each alone (" + BASIS + ")",
                whole
                        ? List.of("Policy", "Spec", "Cost", "Calls that lost", "Net cost", "Saves", "Can be set")
                        : List.of("Policy", "Saves", "Can be set"),
                trials.stream()
                        .map(trial -> {
                            List<Table.Cell> row = new ArrayList<>(List.of(Table.Cell.of(ContextWords.name(trial))));
                            if (whole) {
                                row.addAll(List.of(
                                        Table.Cell.of(trial.spec()),
                                        Table.Cell.of(
                                                Unit.DOLLARS, trial.outcome().cost()),
                                        Table.Cell.of(
                                                Unit.COUNT, trial.outcome().callsThatLost()),
                                        Table.Cell.of(
                                                Unit.DOLLARS, trial.outcome().netCost())));
                            }
                            row.add(new Table.Cell(
                                    (trial.saving() < 0 ? "−" : "")
                                            + NumberFormats.percent(Math.abs(trial.savedShare())),
                                    trial.savedShare()));
                            row.add(Table.Cell.of(
                                    trial.settings().isEmpty()
                                            ? "no"
                                            : advice.advises(trial.policies()) ? "advised" : "yes"));
                            return List.copyOf(row);
                        })
                        .toList());
    }

    public static Chart chart(List<ContextTrial> trials) {
        double bill = trials.get(0).bill();
        Function<Boolean, List<Point>> bars = settable -> IntStream.range(0, trials.size())
                .filter(i -> trials.get(i).settings().isEmpty() != settable)
                .mapToObj(i -> Point.of(trials.get(i).outcome().netCost(), i + 1))
                .toList();
        return new Chart(
                "The same conversations under each policy",
                BASIS,
                "Each cost includes the calls that would read lost text again. Editing the history on every call breaks the cache, and can cost far more than it saves.",
                Axis.linear("Dollars for the whole log", Unit.DOLLARS),
                Axis.of(
                        "",
                        Stream.concat(Stream.of("As logged"), trials.stream().map(ContextWords::name))
                                .toList()),
                List.of(
                        new Series("", Ink.GREY, Series.Style.BARS, List.of(Point.of(bill, 0))),
                        new Series("Can be set", Ink.GREEN, Series.Style.BARS, bars.apply(true)),
                        new Series(
                                "Cannot be set in " + trials.get(0).agent().label(),
                                Ink.AMBER,
                                Series.Style.BARS,
                                bars.apply(false))),
                List.of());
    }

    /** @param chosen the id of the conversation to draw; the dearest that the policy acts on is drawn in place of any other */
    public static Chart curve(ContextTrial trial, SpendProfile profile, String chosen) {
        Conversation conversation = Stream.concat(
                        profile.conversation(chosen).stream(), profile.conversations().stream())
                .map(ConversationCost::conversation)
                .filter(each -> each.agent() == trial.agent() && each.calls().size() > 1)
                .findFirst()
                .orElseThrow();
        List<Conversation.Call> calls = conversation.calls();
        Set<Integer> lost = trial.outcome().losses().stream().map(Loss::place).collect(Collectors.toSet());
        IntFunction<Point> edited = i -> Point.of(
                i + 1, trial.outcome().promptTokens().applyAsDouble(calls.get(i).place()));
        return new Chart(
                "Context of " + SpendWords.name(conversation),
                BASIS,
                "Each call pays for its whole context, so the area between the lines is what is no longer sent.",
                Axis.linear("Call", Unit.COUNT).between(0.5, calls.size() + 0.5),
                Axis.linear("Tokens", Unit.COUNT),
                List.of(
                        new Series(
                                "As logged",
                                Ink.GREY,
                                Series.Style.DASHED,
                                IntStream.range(0, calls.size())
                                        .mapToObj(i -> Point.of(
                                                i + 1,
                                                profile.replay()
                                                        .calls()
                                                        .get(calls.get(i).place())
                                                        .usage()
                                                        .prompt()))
                                        .toList()),
                        new Series(
                                "With the policy",
                                Ink.GREEN,
                                Series.Style.LINE,
                                IntStream.range(0, calls.size())
                                        .mapToObj(edited)
                                        .toList()),
                        new Series(
                                "Lost text",
                                Ink.ORANGE,
                                Series.Style.MARKS,
                                IntStream.range(0, calls.size())
                                        .filter(i -> lost.contains(calls.get(i).place()))
                                        .mapToObj(edited)
                                        .toList())),
                List.of());
    }
}
