package dev.capc.report.export;

import dev.capc.advice.Evidence;
import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.document.LabelledQuestion;
import dev.capc.document.PreparedDocument;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.policy.Rung;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.chart.Chart;
import dev.capc.report.cost.CostCharts;
import dev.capc.report.cost.CostSection;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;

/** The five slides that decide what to do with one prompt. */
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

    public static List<Slide> of(CostCharts charts, RatioPoint point) {
        DocumentStory story = new DocumentStory(charts.analysis());
        Plan ladder = story.plan;
        return List.of(
                story.today(),
                Slide.ofLadder(story.topic, ladder, charts.ladder()),
                costCurve(charts.analysis(), point, charts.costByRatio(point)),
                story.lost(),
                story.decision());
    }

    public static Slide costCurve(Analysis analysis, RatioPoint point, Chart chart) {
        Outcome shown = point.get(analysis.compressingStrategy());
        Double kept = shown.quality();
        String result = shown.label() + " costs " + NumberFormats.dollars(shown.costPerMonth()) + " a month"
                + (kept == null
                        ? ""
                        : " and keeps " + NumberFormats.percent(kept) + " of answers, "
                                + analysis.subject().qualityBasis().label());
        return Slide.ofChart(
                        "Estimate for " + CostSection.describe(analysis),
                        "Shorter is cheaper, but only so far",
                        (shown.fits() ? result : shown.label() + " is still too long to send") + ".",
                        chart)
                .withSlider();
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
                .limit(MOST_QUESTIONS)
                .map(one -> "“" + NumberFormats.excerpt(one.question().question(), 150) + "”")
                .toList());
        if (lost.size() > MOST_QUESTIONS) {
            lines.add("… and " + NumberFormats.count(lost.size() - MOST_QUESTIONS) + " more.");
        }
        List<String> asked = document.meter().scored().stream()
                .map(LabelledQuestion::labelled)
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
        List<String> steps = plan.steps().stream()
                .skip(1)
                .filter(Step::advised)
                .map(step -> AdviceWords.work(plan, step)
                        + (Double.isNaN(plan.before(step).costPerMonth())
                                ? "."
                                : ": saves " + NumberFormats.dollars(plan.shownSaving(step)) + " a month."))
                .toList();
        List<String> toDo = new ArrayList<>(steps.isEmpty() ? List.of("Leave the prompt as it is.") : steps);
        if (analysis.advised().strategy().searches()) {
            toDo.add("Ship the exported kit, which finds passages for each question.");
        }
        if (analysis.candidate() != null) {
            toDo.add("Later: " + AdviceWords.candidate(plan));
        }
        double saving = plan.savingPerYear();
        return Slide.ofLists(
                topic,
                saving > 0
                        ? "Decide: " + NumberFormats.count(steps.size(), "change") + ", to save "
                                + NumberFormats.dollars(saving) + " a year"
                        : Double.isNaN(saving)
                                ? "Decide: the prompt must be made to fit"
                                : "Decide: change nothing yet",
                CostSection.priceLabel(scenario),
                new Slide.Points("What to do", toDo),
                new Slide.Points(
                        "What it assumes",
                        List.of(
                                traffic.describeVolume() + ", "
                                        + traffic.arrivals().describe() + ".",
                                traffic.queryTokens() + " tokens a question and " + traffic.outputTokens()
                                        + " an answer.",
                                "Prices of " + scenario.model().id() + ": "
                                        + scenario.model().provenance().describe() + ".",
                                "Hit model: " + scenario.hitModel().describe() + ".")),
                new Slide.Points("What could go wrong", risks(scenario)));
    }

    private List<String> risks(Scenario scenario) {
        List<String> risks = new ArrayList<>();
        Choice advised = analysis.advised();
        Evidence evidence = advised.evidence();
        if (evidence != null) {
            risks.add("Other questions may fare worse: with 90% confidence, at least "
                    + NumberFormats.percent(Math.floor(evidence.lowerBound() * 100) / 100)
                    + " of answers stay. Confirm it with your model.");
        }
        if (advised.strategy().caches() && advised.outcome().fits()) {
            risks.add(
                    "The saving rests on the cache being hit. A clock or a name placed before the breakpoint would make every call miss.");
        }
        double margin = analysis.subject().tokenizer(scenario.model()).margin();
        risks.add("These are forecasts, not bills"
                + (margin > 0 ? ", and the token count may be off by about " + NumberFormats.percent(margin) : "")
                + ".");
        return risks;
    }
}
