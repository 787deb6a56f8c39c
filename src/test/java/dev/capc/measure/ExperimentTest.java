package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.capc.compress.Method;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.Pacer;
import dev.capc.measure.experiment.Answer;
import dev.capc.measure.experiment.Arm;
import dev.capc.measure.experiment.Experiment;
import dev.capc.measure.experiment.ExperimentPlan;
import dev.capc.measure.experiment.ExperimentResult;
import dev.capc.pricing.Catalogue;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.report.chart.Series;
import dev.capc.report.measure.ExperimentSection;
import dev.capc.report.measure.MeasureSection;
import dev.capc.support.Progress;
import dev.capc.testing.Samples;
import dev.capc.text.extract.DocumentReader;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.Workspace;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentTest {
    private static final Scenario SONNET = Scenario.of(Samples.SONNET);
    private static final ExperimentPlan PLAN = ExperimentPlan.DEFAULT.withRatios(List.of(2.0));
    private static final DocumentSetup HANDBOOK = AppFolders.sampleDocument();

    private final FakeProvider provider = new FakeProvider();
    private final Pacer.Virtual clock = new Pacer.Virtual();

    @AfterEach
    void stop() {
        provider.close();
    }

    private ExperimentResult run(Scenario scenario, ExperimentPlan plan, DocumentSetup document) {
        Experiment experiment =
                new Experiment(scenario, plan, document, scenario.model(), Connection.DEFAULT, Progress.NONE);
        ExperimentResult result = experiment.run(provider.caller(scenario.model(), clock), partial -> {});
        assertThat(result.receipt().dollars()).isLessThan(experiment.quote().worstDollars());
        assertThat(result.receipt().calls())
                .isLessThanOrEqualTo(experiment.quote().calls());
        return result;
    }

    private static DocumentSetup asking(Question... questions) {
        return DocumentSetup.of(DocumentReader.pasted(
                        "note", "The gate opens at nine. Parking costs ten. Dogs are welcome. Tea is free. ".repeat(5)))
                .withQuestions("q", List.of(questions));
    }

    private static Question open(String text) {
        return new Question(text, List.of(), List.of());
    }

    @Test
    void measuresCostHitsAndQualityAndJoinsTheCostChart() {
        // A model that knows only what is in its prompt.
        provider.answer = prompt -> HANDBOOK.questions().stream()
                .filter(question -> prompt.endsWith(question.question()))
                .flatMap(question -> question.answers().stream())
                .filter(answer -> FoldedText.fold(prompt).contains(FoldedText.fold(answer)))
                .findFirst()
                .orElse("Unknown.");
        ExperimentResult result = run(SONNET, PLAN.withRatios(List.of(8.0)).withLimits(10, 512), HANDBOOK);
        assertThat(result.arms()).extracting(Arm::strategy).containsExactly(Strategy.values());
        assertThat(result.arms()).extracting(Arm::hitRate).containsExactly(0.0, 0.9, 0.0, 0.9, 0.9);
        double tokens = Objects.requireNonNull(HANDBOOK.source()).text().length() / 4.0;
        assertThat(result.arms().get(0).dollarsPerCall()).isCloseTo(tokens * 3 / 1e6, withinPercentage(2));
        assertThat(result.arms().get(1).dollarsPerCall())
                .isCloseTo(tokens * (0.1 * 3.75 + 0.9 * 0.3) / 1e6, withinPercentage(3));
        assertThat(result.arms().get(0).quality().orElseThrow().rate()).isEqualTo(1);
        assertThat(result.cliffs()).extracting(cliff -> cliff.to().strategy()).contains(Strategy.CAPC);

        Workspace workspace = Workspace.empty(Catalogue.builtIn(), LocalDate.of(2026, 12, 20))
                .editDocuments(open -> open.with(HANDBOOK))
                .editMeasure(setup -> setup.withExperiment(result));
        List<Series> points = MeasureSection.paretoPoints(workspace);
        assertThat(points)
                .hasSize(5)
                .extracting(Series::name, Series::style)
                .containsOnly(tuple("Measured (gold answers)", Series.Style.HOLLOW_DOTS));
        assertThat(points.get(0).points().get(0).x()).isCloseTo(tokens * 3 / 1e6 * 5000 * 30, withinPercentage(2));
        // 5,000 calls a day never let the entry go cold, so the experiment's one write in ten is not scaled up.
        assertThat(points.get(1).points().get(0).x()).isCloseTo(tokens * 0.3 / 1e6 * 5000 * 30, withinPercentage(5));
        Workspace inPairs =
                workspace.editScenario(now -> now.withTraffic(now.traffic().withCalls(2)));
        assertThat(MeasureSection.paretoPoints(inPairs).get(1).points().get(0).x())
                .isCloseTo(tokens * (3.75 + 0.3) / 2 / 1e6 * 5000 * 30, withinPercentage(3));
        assertThat(points.get(0).points().get(0).low()).isCloseTo(0.722, within(0.001));
        assertThat(MeasureSection.paretoPoints(workspace.editScenario(
                        now -> now.withModel(Catalogue.builtIn().require("gpt-4o")))))
                .isEmpty();
        assertThat(MeasureSection.paretoPoints(workspace.editDocuments(open -> open.with(asking()))))
                .isEmpty();
        assertThat(MeasureSection.paretoPoints(
                        workspace.editDocuments(open -> open.editCurrent(setup -> setup.withMethod(Method.BEGINNING)))))
                .isEmpty();
    }

    @Test
    void vanillaStaysUncachedWhereTheProviderCachesUnasked() {
        ExperimentResult result = run(
                Scenario.of(Catalogue.builtIn().require("gpt-4o")),
                PLAN,
                asking(
                        new Question("When?", List.of("nine"), List.of()),
                        new Question("Dogs?", List.of("yes"), List.of())));
        assertThat(result.arms()).extracting(Arm::hitRate).containsExactly(0.0, 0.5, 0.0, 0.5, 0.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "15 days|It takes 150 days.|0", "15 days|Within 15 working DAYS.|1",
                        "08:00 to 16:00|From 08:00 until 16:00.|1", "08:00 to 16:00|08:00 to 17:00|0",
                "$1,200|1200 dollars|1", "no|I do not know.|0", "北京|首都是北京。|1",
                        "one two three four five six seven eight nine ten|one two three four five|0.5"
            })
    void matchesGoldAnswersByWholeWords(String gold, String reply, double score) {
        provider.answer = prompt -> reply;
        assertThat(run(SONNET, PLAN, asking(new Question("Well?", List.of(gold), List.of())))
                        .answers()
                        .map(Answer::score))
                .containsOnly(score);
    }

    @Test
    void aJudgementIsTheMedianOfThreeAndMissingWhenItFails() {
        Iterator<String> votes = List.of("2", "9", "8", "I cannot say", "11", "10", "**6**", "Score: 8/10")
                .iterator();
        provider.answer = prompt -> prompt.contains("\"candidate\"") ? votes.next() : "At nine.";
        IntStream.of(11, 15, 16, 17)
                .forEach(number -> provider.script(number, FakeProvider.error(400, "invalid_request_error", "No")));
        Instant start = clock.now();
        ExperimentResult result = run(SONNET, PLAN, asking(open("When?")));
        assertThat(result.receipt().complete()).isTrue();
        assertThat(result.answers().map(Answer::score)).containsExactly(1.0, 0.8, null, 0.7, null);
        assertThat(result.scored()).hasSize(3);
        assertThat(ExperimentSection.of(result, 0.9).notes())
                .anyMatch(note -> note.startsWith("2 of the answers could not be scored"));
        assertThat(Duration.between(start, clock.now()).toMillis())
                .as("12 judge calls at 45 a minute")
                .isBetween(15_900L, 16_000L);
    }

    @Test
    void aRefusedKeyStopsTheJudgeAndKeepsFinishedStrategies() {
        provider.script(3, FakeProvider.error(401, "authentication_error", ""));
        ExperimentResult result = run(SONNET, PLAN, asking(open("When?")));
        assertThat(result.receipt().stopped()).contains("401");
        assertThat(result.arms()).extracting(Arm::strategy).containsExactly(Strategy.VANILLA);
    }

    @ParameterizedTest
    @ValueSource(strings = {"claude-sonnet-4-6", "gpt-4o"})
    void toolCallsAreScoredByOverlapWithVanillas(String id) {
        Iterator<String> replies = List.of("!find,book", "!book,find", "!find,pay", "!find", "Sorry.")
                .iterator();
        provider.answer = prompt -> replies.next();
        ExperimentResult result = run(Scenario.of(Catalogue.builtIn().require(id)), PLAN, asking(open("Book it")));
        assertThat(result.answers().map(Answer::score)).containsExactly(1.0, 1.0, 1 / 3.0, 0.5, 0.0);
        assertThat(result.scoredBy()).isEqualTo("tool overlap");
    }
}
