package dev.capc.report.export;

import dev.capc.advice.Evidence;
import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.LabelledQuestion;
import dev.capc.document.PreparedDocument;
import dev.capc.document.QualityBasis;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.document.analysis.ToolAdvice;
import dev.capc.policy.Rung;
import dev.capc.policy.caching.SetLifetime;
import dev.capc.quality.Question;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.cost.CostCharts;
import dev.capc.report.cost.CostSection;
import dev.capc.report.tools.ToolCharts;
import dev.capc.report.tools.ToolSection;
import dev.capc.report.tools.ToolWords;
import dev.capc.support.NumberFormats;
import dev.capc.tools.Loadout;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** The few slides that decide what to do with one prompt. */
public final class DocumentStory {

    private static final int MOST_QUESTIONS = 6;

    private final Analysis analysis;
    private final Plan plan;
    private final String topic;

    private DocumentStory(Analysis analysis) {
        this.analysis = analysis;
        plan = analysis.plan();
        topic = "Estimate for " + CostSection.describe(analysis);
    }

    public static List<Slide> of(CostCharts charts, RatioPoint point, Strategy selected) {
        DocumentStory story = new DocumentStory(charts.analysis());
        List<Slide> slides =
                new ArrayList<>(List.of(story.today(), Slide.ofLadder(story.topic, story.plan, charts.ladder())));
        Optional<ToolAdvice> tools = charts.analysis().aboutTools();
        if (tools.isPresent()) {
            slides.add(Slide.ofChart(
                    story.topic,
                    tools.get().advised()
                            ? "Most tools can wait until the model asks for them"
                            : "These tools are too few to be worth deferring",
                    ToolSection.finding(tools.get()),
                    new ToolCharts(charts.analysis(), tools.get())
                            .frontier(tools.get().loadout().split())));
        } else if (charts.analysis().canShorten()) {
            slides.addAll(List.of(costCurve(charts, point, selected, false), story.lost()));
        }
        slides.add(story.decision());
        return slides;
    }

    /** @param allStrategies the paper's five by name, in place of today, caching and the advice */
    public static Slide costCurve(CostCharts charts, RatioPoint point, Strategy selected, boolean allStrategies) {
        Analysis analysis = charts.analysis();
        Outcome shown = point.get(selected.compresses() ? selected : analysis.compressingStrategy());
        Double kept = shown.quality();
        String way = allStrategies
                ? shown.label()
                : "Sending " + NumberFormats.percent(1 / point.ratio()) + " of it"
                        + (shown.strategy().searches() ? ", with a search for each question," : "");
        String result = !shown.fits()
                ? " is still too long to send"
                : " costs " + NumberFormats.dollars(shown.costPerMonth()) + " a month"
                        + (kept == null
                                ? ""
                                : " and keeps " + NumberFormats.percent(kept) + " of answers, "
                                        + analysis.subject().qualityBasis().label());
        return Slide.ofChart(
                        "Estimate for " + CostSection.describe(analysis),
                        "Shorter is cheaper, but only so far",
                        way + result + ".",
                        allStrategies ? charts.costByRatio(point) : plainCosts(charts, point, shown.strategy()))
                .withSlider();
    }

    private static Chart plainCosts(CostCharts charts, RatioPoint point, Strategy shortened) {
        Plan plan = charts.analysis().plan();
        Chart all = charts.costByRatio(point);
        Step safe = Decision.lastSafe(plan);
        Function<Step, List<Point>> level = step -> List.of(
                Point.of(all.x().min(), step.costPerMonth()), Point.of(all.x().max(), step.costPerMonth()));
        List<Series> series = new ArrayList<>(List.of(new Series(
                "Today: " + NumberFormats.dollars(plan.todayPerMonth()),
                Ink.GREY,
                Series.Style.LINE,
                level.apply(plan.first()))));
        if (!safe.equals(plan.first())) {
            series.add(new Series(
                    (safe.policy(SetLifetime.class).isPresent() ? "Cached, nothing lost: " : "Nothing lost: ")
                            + NumberFormats.dollars(safe.costPerMonth()),
                    Ink.BLUE,
                    Series.Style.LINE,
                    level.apply(safe)));
        }
        all.series().stream()
                .filter(curve -> curve.name().equals(shortened.label()))
                .forEach(curve -> series.add(new Series("Shortened", curve.ink(), curve.style(), curve.points())));
        series.add(new Series(
                "The advice: " + NumberFormats.dollars(plan.costPerMonth()),
                Ink.TEXT,
                Series.Style.RINGS,
                List.of(Point.of(charts.analysis().advised().outcome().ratio(), plan.costPerMonth()))));
        return new Chart(
                "What it costs as the text gets shorter",
                all.basis(),
                all.caption(),
                all.x(),
                all.y(),
                series,
                all.guides());
    }

    private Slide today() {
        Step today = plan.steps().get(0);
        return Slide.ofToday(
                topic,
                "this prompt",
                today.costPerMonth(),
                analysis.scenario().traffic().callsPerDay(),
                CostSection.priceLabel(analysis.scenario()) + AdviceWords.work(plan, today) + ": its "
                        + NumberFormats.count(analysis.tokens()) + " tokens go with every question.");
    }

    private Slide lost() {
        Choice choice = analysis.compression().orElse(null);
        if (choice == null
                || choice.evidence() == null
                || choice.evidence().questions() == 0
                || !(analysis.subject() instanceof PreparedDocument document)) {
            return Slide.ofLists(
                    topic,
                    "Nothing is lost",
                    "The advice keeps every word that carries meaning.",
                    new Slide.Points(
                            "Why not compress too?",
                            List.of(
                                    choice == null
                                            ? AdviceWords.work(
                                                            plan,
                                                            plan.step(Rung.COMPRESSED)
                                                                    .orElseThrow()) + "."
                                            : AdviceWords.candidate(plan),
                                    "Compression drops text, and with it some answers. It is advised only when real questions show how many.")));
        }
        List<PreparedDocument.LostQuestion> lost = document.lost(
                choice.strategy(), choice.scenario(), choice.outcome().ratio());
        String count = (lost.isEmpty() ? "none" : NumberFormats.count(lost.size())) + " of "
                + NumberFormats.count(choice.evidence().questions(), "question");
        boolean advised = choice.equals(analysis.advised());
        List<String> lines = new ArrayList<>(lost.stream()
                .filter(one -> one.question().mayBeQuoted())
                .limit(MOST_QUESTIONS)
                .map(one -> "“" + NumberFormats.excerpt(one.question().question(), 150) + "”")
                .toList());
        if (lost.size() > lines.size()) {
            lines.add(
                    lines.isEmpty()
                            ? NumberFormats.count(lost.size(), "question")
                                    + " that users really asked, which are not quoted here. The Text pane lists them."
                            : "… and " + NumberFormats.count(lost.size() - lines.size()) + " more.");
        }
        List<String> asked = document.meter().scored().stream()
                .map(LabelledQuestion::labelled)
                .filter(Question::mayBeQuoted)
                .filter(question ->
                        lost.stream().noneMatch(one -> one.question().equals(question)))
                .limit(MOST_QUESTIONS)
                .map(question -> "“" + NumberFormats.excerpt(question.question(), 150) + "”")
                .toList();
        return Slide.ofLists(
                topic,
                advised
                        ? "What is lost: the answers to " + count
                        : "The advice loses nothing; compressing would lose " + count,
                (AdviceWords.work(plan, plan.step(Rung.COMPRESSED).orElseThrow())
                                + ". We checked whether each answer is still in the prompt; no model was asked. "
                                + (document.qualityBasis() == QualityBasis.REPLIES
                                        ? "The answers were found from replies. "
                                        : "")
                                + String.join(" ", document.learningNotes()))
                        .strip(),
                new Slide.Points("No longer answered in full", lines),
                new Slide.Points(
                        "Still answered, for example",
                        document.meter().size() == choice.evidence().questions() ? asked : List.of()));
    }

    private Slide decision() {
        Scenario scenario = analysis.advised().scenario();
        Traffic traffic = scenario.traffic();
        double margin = analysis.subject().tokenizer(scenario.model()).margin();
        List<String> onCache = analysis.advised().strategy().caches()
                ? List.of("A clock or a name before the breakpoint would make every call miss.")
                : List.of();
        return new Decision(
                        plan,
                        new Decision.Details(onCache, List.of()),
                        analysis.advised().loadout() != null
                                ? deferring(Objects.requireNonNull(
                                        analysis.advised().loadout()))
                                : analysis.compression()
                                        .map(this::compressing)
                                        .orElse(new Decision.Details(List.of(), List.of())))
                .slide(
                        topic,
                        List.of(
                                CostSection.priceLabel(scenario) + "Forecasts, not bills"
                                        + (margin > 0
                                                ? "; the token count may be off by about "
                                                        + NumberFormats.percent(margin)
                                                : "")
                                        + ".",
                                "They assume " + traffic.describeVolume() + ", "
                                        + traffic.arrivals().describe() + ", with " + traffic.queryTokens()
                                        + " tokens a question and " + traffic.outputTokens() + " an answer.",
                                "Prices: " + scenario.model().provenance().describe() + ".",
                                "Hit model: " + scenario.hitModel().describe() + "."));
    }

    private Decision.Details deferring(Loadout loadout) {
        return new Decision.Details(
                List.of("About " + ToolWords.extraCalls(loadout.split()) + ". " + ToolWords.searches(loadout.plan())),
                List.of(
                        AdviceWords.work(plan, plan.advised()) + ".",
                        loadout.plan().deferral().isProviders()
                                ? "Send the exported request, with the provider's search."
                                : "Add the exported search kit to your service.",
                        "Confirm that tasks still succeed."));
    }

    private Decision.Details compressing(Choice choice) {
        Step step = plan.step(Rung.COMPRESSED).orElseThrow();
        Evidence evidence = choice.evidence();
        List<String> work = new ArrayList<>(List.of(AdviceWords.work(plan, step) + "."));
        if (choice.strategy().searches()) {
            work.add("Add the exported search kit to your service.");
        }
        work.add(
                step.advised()
                        ? "Confirm the answers with your model."
                        : "Before that: " + AdviceWords.toSettle(plan, step) + ".");
        return new Decision.Details(
                step.advised() && evidence != null
                        ? List.of("Other questions may fare worse: with 95% confidence, at least "
                                + NumberFormats.percent(Math.floor(evidence.lowerBound() * 100) / 100) + " stay"
                                + (evidence.followUps() ? "." : ", and fewer for follow-ups."))
                        : List.of(),
                work);
    }
}
