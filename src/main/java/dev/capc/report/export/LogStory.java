package dev.capc.report.export;

import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.policy.Rung;
import dev.capc.replay.LogSpan;
import dev.capc.replay.Replay;
import dev.capc.replay.Spend;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.fix.Fixes;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.advice.FaultWords;
import dev.capc.report.chart.Chart;
import dev.capc.report.compare.CompareNotes;
import dev.capc.report.compare.CompareSection;
import dev.capc.report.traffic.ReplayedLogs;
import dev.capc.report.traffic.TrafficCharts;
import dev.capc.report.traffic.TrafficHeadlines;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.report.traffic.context.ContextSection;
import dev.capc.report.traffic.context.ContextWords;
import dev.capc.report.traffic.spend.SpendCharts;
import dev.capc.report.traffic.spend.SpendNode;
import dev.capc.report.traffic.spend.SpendWords;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.traffic.compare.Comparison;
import dev.capc.traffic.plan.ContextTrial;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.spend.ContextCurve;
import dev.capc.traffic.spend.SpendProfile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The slides that decide what to do about logged traffic. */
final class LogStory {
    private static final int MOST_FIXES = 3;

    private final LogPlan advice;
    private final Replay replay;
    private final Fixes fixes;
    private final String topic;

    private LogStory(LogPlan advice) {
        this.advice = advice;
        replay = advice.replay();
        fixes = advice.fixes();
        topic = TrafficSection.describe(replay);
    }

    static List<Slide> of(ReplayedLogs logs) {
        LogStory story = new LogStory(logs.advice());
        List<Slide> slides = new ArrayList<>(List.of(story.today()));
        logs.comparison().ifPresent(comparison -> slides.add(0, compared(comparison)));
        Optional<String> where = SpendWords.headline(logs.profile());
        if (where.isPresent()) {
            Chart icicle = SpendCharts.icicle(logs.profile(), SpendNode.of(logs.profile(), false));
            slides.add(Slide.ofChart(story.topic, where.get(), icicle.caption(), icicle));
        } else if (!logs.spend().series().isEmpty()) {
            slides.add(Slide.ofChart(
                    story.topic, story.dearestModel(), logs.spend().caption(), logs.spend()));
        }
        // A log of requests is about its faults, unless shortening its conversations is advised too.
        boolean aboutContext = story.shortens()
                || (story.advice.context().applies() && (!story.replay.hasPrompts() || story.fixes.saving() <= 0));
        if (aboutContext) {
            slides.addAll(story.context(logs.profile()));
        }
        if (story.advice.saving() > 0 && (!aboutContext || story.shortens())) {
            story.advice
                    .monthly()
                    .ifPresent(ladder ->
                            slides.add(Slide.ofLadder(story.topic, ladder, TrafficCharts.ladder(story.advice))));
        }
        if (story.fixes.saving() > 0 && (!aboutContext || story.replay.hasPrompts())) {
            Chart chart = TrafficCharts.fixes(story.advice);
            slides.add(Slide.ofChart(story.topic, story.dearestFault(), chart.caption(), chart));
        }
        slides.add(story.decision());
        return slides;
    }

    private boolean shortens() {
        return advice.plan().advised().rung() == Rung.CONTEXT;
    }

    private List<Slide> context(SpendProfile profile) {
        List<ContextTrial> trials = advice.context().trials(Progress.NONE);
        ContextTrial leading = ContextSection.leading(advice, trials).orElseThrow();
        Chart growth = SpendCharts.context(
                ContextCurve.of(profile.conversations().get(0).conversation(), replay), profile);
        return List.of(
                Slide.ofChart(
                        topic,
                        "The costliest conversation grew to "
                                + NumberFormats.count(
                                        Math.round(
                                                profile.conversations().get(0).peakTokens()),
                                        "token"),
                        growth.caption(),
                        growth),
                Slide.ofChart(
                        topic,
                        shortens()
                                ? "A shorter context would save " + NumberFormats.percent(leading.savedShare())
                                : "No shorter context is worth its risk here",
                        ContextWords.changeNothing(advice).orElse(ContextWords.verdict(leading)),
                        ContextSection.chart(trials)));
    }

    private static Slide compared(Comparison comparison) {
        CompareSection section = new CompareSection(comparison);
        Stream<String> words = Stream.concat(
                Stream.of(section.conversations(), section.sureness(), section.promise()),
                CompareNotes.warnings(comparison).stream().limit(2));
        return Slide.ofChart(
                section.subject(),
                section.finding() + ", " + section.basis()
                        + (comparison.chance() != null && comparison.chance().isBeyondChance()
                                ? ""
                                : ", which could be chance"),
                words.filter(line -> !line.isEmpty()).collect(Collectors.joining(" ")),
                section.chart());
    }

    private Slide today() {
        Spend total = replay.total();
        LogSpan span = replay.span().orElse(null);
        if (span == null || !total.anyPriced()) {
            return Slide.ofFigures(
                    topic,
                    "What these calls cost",
                    TrafficHeadlines.bill(replay),
                    new Slide.Figure(
                            total.anyPriced() ? NumberFormats.dollars(total.dollars()) : "Unpriced", "in the log"),
                    new Slide.Figure(NumberFormats.percent(total.hitRate()), "read from the cache"));
        }
        Slide slide = Slide.ofToday(
                topic,
                "this traffic",
                span.perMonth(total.dollars()),
                total.calls() / span.days(),
                TrafficHeadlines.bill(replay) + " The month is scaled from " + span.describe() + ".");
        if (span.fewCalls() > 0) {
            return slide.titled("At the pace of only " + NumberFormats.count(span.fewCalls(), "call")
                    + ", a month would cost about " + NumberFormats.dollars(span.perMonth(total.dollars())));
        }
        // Totals need not say how many calls there were.
        return total.calls() > 0
                ? slide
                : Slide.ofFigures(
                        topic,
                        slide.title(),
                        slide.words(),
                        slide.figures().stream().skip(1).toArray(Slide.Figure[]::new));
    }

    private String dearestModel() {
        Map.Entry<String, Spend> dearest = Collections.max(
                replay.byModel().entrySet(),
                Comparator.comparingDouble(model -> model.getValue().dollars()));
        return (replay.pricedModels().size() == 1 || replay.total().dollars() == 0
                        ? "All"
                        : NumberFormats.percent(
                                dearest.getValue().dollars() / replay.total().dollars()))
                + " of it goes to " + dearest.getKey();
    }

    private String dearestFault() {
        return fixes.paying().stream()
                .findFirst()
                .filter(fix -> fix.saving() >= fixes.lifetimeSaving())
                .map(fix -> FaultWords.of(fix.finding().fault()).title() + ": "
                        + NumberFormats.percent(fixes.share(fix.saving())) + " of the saving")
                .orElse("Another cache lifetime saves most");
    }

    private Slide decision() {
        List<String> moves = replay.hasPrompts()
                ? List.of("Text that moves can change answers, so try it on a few calls first.")
                : List.of();
        return new Decision(
                        advice.plan(),
                        new Decision.Details(moves, toDo()),
                        shortens()
                                ? new Decision.Details(List.of(ContextWords.FLOOR), shortening())
                                : new Decision.Details(List.of(), List.of()))
                .slide(topic, assumptions());
    }

    /** The last step, with the first way to set it. */
    private List<String> shortening() {
        Plan plan = advice.plan();
        return Stream.concat(
                        Stream.of(AdviceWords.work(plan, plan.advised()) + "."),
                        advice.context().settings(plan.added(plan.advised())).stream()
                                .limit(1)
                                .map(ContextWords::line))
                .toList();
    }

    private List<String> toDo() {
        List<Fault> faults = fixes.paying().stream()
                .map(fix -> fix.finding().fault())
                .filter(fault -> fault != Fault.PAUSE)
                .distinct()
                .toList();
        List<String> lines = new ArrayList<>(faults.stream()
                .limit(MOST_FIXES)
                .map(FaultWords::of)
                .map(FaultWords::fix)
                .toList());
        if (faults.size() > MOST_FIXES) {
            lines.add("… and " + NumberFormats.count(faults.size() - MOST_FIXES, "smaller change") + ".");
        }
        if (!fixes.lifetimes().isEmpty()) {
            lines.add("Set the cache lifetime to " + TrafficHeadlines.lifetimes(fixes) + ".");
            advice.context().settings(fixes.policies(replay)).forEach(setting -> lines.add(ContextWords.line(setting)));
        }
        advice.plan()
                .step(Rung.TIDIED)
                .filter(Step::advised)
                .ifPresent(step -> lines.add(AdviceWords.work(advice.plan(), step) + "."));
        return lines;
    }

    private List<String> assumptions() {
        List<String> assumed = new ArrayList<>();
        if (replay.log().synthetic()) {
            assumed.add("This log is synthetic, not a real bill.");
        }
        if (advice.saving() > 0) {
            assumed.add("The saving is " + advice.basis() + ", not yet billed."
                    + TrafficSection.agreement(replay).map(words -> " " + words).orElse(""));
        }
        assumed.add("It assumes list prices on the day of each call"
                + replay.span()
                        .map(span -> ", and that traffic goes on as in " + span.describe())
                        .orElse("") + ".");
        if (replay.total().unpriced() > 0) {
            assumed.add("Some calls are to models with no price here, and are left out.");
        }
        if (!replay.hasPrompts() && !replay.hasMessages()) {
            assumed.add("Finding faults in the prompts needs a log that holds them.");
        }
        return assumed;
    }
}
