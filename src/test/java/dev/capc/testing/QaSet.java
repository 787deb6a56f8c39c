package dev.capc.testing;

import dev.capc.compress.IndexedDocument;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.pricing.Catalogue;
import dev.capc.quality.AnswerSite;
import dev.capc.quality.FoldedText;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.quality.read.QuestionFile;
import dev.capc.support.io.UserFiles;
import dev.capc.text.extract.DocumentReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of the sets of documents with human-written questions. */
public record QaSet(String name, List<PreparedDocument> documents) {
    public static final List<String> NAMES = List.of("squad", "covidqa", "qmsum", "xquad");
    public static final List<String> HELP_CENTRES = List.of("dmv", "va");
    /** An exact o200k model, so that budgets are in the tokens that the sets are described in. */
    public static final Scenario SCENARIO = Scenario.of(Catalogue.builtIn().require("gpt-4o"));

    public static QaSet load(String name) {
        return new QaSet(
                name,
                SharedData.files("qa/" + name, ".txt").stream()
                        .map(file -> DocumentSetup.of(DocumentReader.read(file).source())
                                .withQuestions(
                                        name,
                                        QuestionFile.read(
                                                Path.of(file.toString().replace(".txt", ".questions.jsonl")))))
                        .map(QaSet::prepare)
                        .toList());
    }

    /** One of {@link #HELP_CENTRES}. */
    public static QaSet helpCentre(String name) {
        return new QaSet(
                name,
                List.of(prepare(DocumentSetup.of(DocumentReader.read(SharedData.path("helpdesk/" + name + ".md"))
                                .source())
                        .withQuestions(
                                name, QuestionFile.read(SharedData.path("helpdesk/" + name + ".questions.jsonl"))))));
    }

    /** Every answered turn of a help centre's dialogues, with its history, its reply and people's marks. */
    public static DocumentSetup turns(String name) {
        return DocumentSetup.of(DocumentReader.read(SharedData.path("helpdesk/" + name + ".md"))
                        .source())
                .withQuestions(name, QuestionFile.read(SharedData.path("helpdesk/" + name + ".turns.jsonl")));
    }

    /** Some of those turns, with a model's long reply in place of the agent's. */
    public static DocumentSetup modelWritten(String name) {
        DocumentSetup turns = turns(name);
        return turns.withQuestions(
                name,
                new String(UserFiles.resource(QaSet.class, "/replies/model-written.tsv"), StandardCharsets.UTF_8)
                        .lines()
                        .map(line -> line.split("\t"))
                        .filter(cells -> cells[0].equals(name))
                        .map(cells -> turns.questions()
                                .get(Integer.parseInt(cells[1]))
                                .withReply(cells[2].replace("\\n", "\n")))
                        .toList());
    }

    public static DocumentSetup unmarked(DocumentSetup setup) {
        return setup.withQuestions(
                setup.questionsName(),
                setup.questions().stream()
                        .map(question -> question.withEvidence(List.of()))
                        .toList());
    }

    /** A document's questions, parted at random. */
    public record Halves(DocumentSetup setup, List<Question> known, List<Question> heldOut) {}

    /** Each document twice, so that every question is held out once. */
    public List<Halves> halves(int seed) {
        List<Halves> halves = new ArrayList<>();
        for (PreparedDocument document : documents) {
            List<Question> questions = new ArrayList<>(document.setup().questions());
            Collections.shuffle(questions, new Random(seed));
            List<Question> first = questions.subList(0, questions.size() / 2);
            List<Question> second = questions.subList(first.size(), questions.size());
            halves.add(new Halves(document.setup(), first, second));
            halves.add(new Halves(document.setup(), second, first));
        }
        return halves;
    }

    /** Ranked by half of each document's questions, and scored on the other. */
    public QaSet learningFromHalf(int seed, boolean withAnswers) {
        return new QaSet(
                name,
                halves(seed).stream()
                        .map(halves -> prepare(halves.setup
                                .withPast(new PastQuestions(
                                        "past",
                                        halves.known.stream()
                                                .map(asked ->
                                                        withAnswers ? asked : Question.unanswered(asked.question()))
                                                .toList()))
                                .withQuestions(name, halves.heldOut)))
                        .toList());
    }

    /** The sets of data/qa, then the help centres. */
    public static List<QaSet> all() {
        return Stream.concat(
                        NAMES.stream().map(QaSet::load), HELP_CENTRES.stream().map(QaSet::helpCentre))
                .toList();
    }

    public static PreparedDocument prepare(DocumentSetup setup) {
        return (PreparedDocument) PreparedPrompt.of(setup, SCENARIO.model());
    }

    /** Percent, as the mean over all of the set's questions. */
    public double kept(ToDoubleFunction<PreparedDocument> share) {
        return 100
                * documents.stream()
                        .mapToDouble(d ->
                                share.applyAsDouble(d) * d.setup().questions().size())
                        .sum()
                / documents.stream().mapToInt(d -> d.setup().questions().size()).sum();
    }

    public double kept(Strategy strategy, double ratio) {
        return kept(document -> document.quality(SCENARIO, ratio).get(strategy));
    }

    /** The baseline: segments taken at random, averaged over 20 seeds. */
    public double keptAtRandom(double ratio) {
        return kept(document -> {
            IndexedDocument indexed = document.compressor().indexed();
            FoldedText text = new FoldedText(document.document());
            List<AnswerSite> sites = document.setup().questions().stream()
                    .map(q -> AnswerSite.of(q, text, indexed::size))
                    .toList();
            return IntStream.range(0, 20)
                    .mapToDouble(seed -> {
                        List<Integer> order = new ArrayList<>(
                                IntStream.range(0, document.document().size())
                                        .boxed()
                                        .toList());
                        Collections.shuffle(order, new Random(seed));
                        BitSet kept = new BitSet();
                        double room = indexed.tokens() / ratio;
                        for (int i = 0; indexed.size(order.get(i)) <= room; i++) {
                            room -= indexed.size(order.get(i));
                            kept.set(order.get(i));
                        }
                        return sites.stream()
                                .mapToDouble(site -> site.score(kept::get))
                                .average()
                                .orElseThrow();
                    })
                    .average()
                    .orElseThrow();
        });
    }
}
