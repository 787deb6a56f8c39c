package dev.capc.bench;

import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.pricing.Catalogue;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.support.Progress;
import dev.capc.testing.QaSet;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.workspace.AppFolders;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The work behind opening a document and moving the slider, from the sample's size to a million tokens. */
public final class ScoringBenchmark {
    private static final Scenario SCENARIO = Scenario.of(Catalogue.builtIn().require("gpt-4.1"));
    private static final int POSITIONS = 200;

    private ScoringBenchmark() {}

    public static void main(String[] args) {
        System.out.println(
                "| Document | Tokens | Rank, ms | Place the questions, ms | The same, CPU ms | Advice and sweep, ms | A slider position, median ms | 95th percentile |");
        DocumentSetup va = QaSet.helpCentre("va").documents().get(0).setup();
        String once = Timing.joined("squad", "covidqa", "qmsum") + "\n\n"
                + va.source().text();
        DocumentSetup large = DocumentSetup.of(new SourceText("large", (once + "\n\n").repeat(2), Syntax.PROSE));
        row("The sample", AppFolders.sampleDocument());
        row("va", va);
        row("All English sets twice, probes", large);
        row("The same, va's questions", large.withQuestions("va", va.questions()));
        row(
                "The same, also learned from",
                large.withQuestions("va", va.questions()).withPast(new PastQuestions("va", va.questions())));
        List<Question> many = QaSet.load("squad").documents().stream()
                .flatMap(document -> document.setup().questions().stream())
                .toList();
        row("The same, SQuAD's " + many.size() + " questions", large.withQuestions("squad", many));
        List<Question> turns = QaSet.unmarked(QaSet.turns("va")).questions();
        row(
                "The same, 5,000 turns with replies",
                large.withQuestions(
                        "turns",
                        IntStream.range(0, 5000)
                                .mapToObj(i -> turns.get(i % turns.size()))
                                .toList()));
    }

    private static long cpuMillis() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
    }

    private static void row(String label, DocumentSetup setup) {
        PreparedPrompt[] subject = new PreparedPrompt[1];
        PreparedPrompts prompts = new PreparedPrompts();
        double rank = Timing.milliseconds(() -> prompts.prepare(
                setup.withQuestions("one", List.of(new Question("?", List.of("?"), List.of()))),
                SCENARIO.model(),
                Progress.NONE));
        long cpuBefore = cpuMillis();
        double place = Timing.milliseconds(() -> subject[0] = prompts.prepare(setup, SCENARIO.model(), Progress.NONE));
        long cpu = cpuMillis() - cpuBefore;
        double advise = Timing.milliseconds(() -> Analysis.of(subject[0], SCENARIO));
        double[] moves = IntStream.range(0, POSITIONS)
                .mapToDouble(i -> Timing.milliseconds(
                        () -> RatioPoint.of(subject[0], SCENARIO, Math.pow(32, (i + 0.5) / POSITIONS))))
                .toArray();
        Timing.row(
                "%s | %,.0f | %.0f | %.0f | %d | %.0f | %.1f | %.1f",
                label,
                subject[0].sizes(SCENARIO, 1).full(),
                rank,
                place,
                cpu,
                advise,
                Timing.median(Arrays.stream(moves)),
                Timing.percentile(Arrays.stream(moves), 0.95));
    }
}
