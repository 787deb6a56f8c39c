package dev.capc.compress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PromptExport;
import dev.capc.pricing.Catalogue;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.testing.QaSet;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.workspace.Workspace;
import dev.capc.workspace.WorkspaceFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearningTest {
    private static final List<String> TOPICS = IntStream.range(0, 40)
            .mapToObj(i -> "" + (char) ('b' + i / 8) + (char) ('k' + i % 8) + "axon")
            .toList();

    /** Every page ends with its fee, far from its opening. */
    private static final String PAGES = TOPICS.stream()
            .map(topic -> "# Page\n\n"
                    + IntStream.range(0, 12)
                            .mapToObj(i -> "Visitors may read about matter " + i + " in the hall on any day.")
                            .collect(Collectors.joining(" "))
                    + "\n\n" + fee(topic) + "\n\n")
            .collect(Collectors.joining());

    private static String fee(String topic) {
        return "The " + topic + " permit costs money.";
    }

    /** Each topic in so many wordings. */
    private static List<Question> asked(List<String> topics, int wordings) {
        return topics.stream()
                .flatMap(topic -> IntStream.range(0, wordings)
                        .mapToObj(i -> new Question(
                                "How much is " + topic + ", case x" + i + "?", List.of(), List.of(fee(topic)))))
                .toList();
    }

    private static PreparedDocument learned(List<Question> past, List<Question> scored) {
        return QaSet.prepare(DocumentSetup.of(new SourceText("pages.md", PAGES, Syntax.PROSE))
                .withPast(new PastQuestions("past.txt", past))
                .withQuestions("scored", scored));
    }

    private static double kept(PreparedDocument document) {
        return document.quality(QaSet.SCENARIO, 3).get(Strategy.CAPC);
    }

    private static String prefix(PreparedDocument document) {
        return new PromptExport(document.prompt(), QaSet.SCENARIO, Strategy.CAPC, 3, null).text();
    }

    @Test
    void whatPeopleKeepAskingAboutMovesIntoThePrefix() {
        List<String> popular = TOPICS.subList(10, 15);
        List<Question> past = asked(popular, 6);

        assertThat(prefix(learned(List.of(), List.of())))
                .doesNotContain(popular.stream().map(LearningTest::fee).toList());
        assertThat(prefix(learned(past, List.of())))
                .contains(popular.stream().map(LearningTest::fee).toList());
        assertThat(prefix(learned(
                        past.stream()
                                .map(one -> Question.unanswered(one.question()))
                                .toList(),
                        List.of())))
                .contains(popular.stream().map(LearningTest::fee).toList());
    }

    @Test
    void noQuestionIsScoredOnARankingThatLearnedFromIt() {
        List<Question> once = asked(TOPICS.subList(20, 26), 1);
        List<Question> past = Stream.concat(asked(TOPICS.subList(10, 15), 6).stream(), once.stream())
                .toList();
        List<Question> retyped = once.stream()
                .map(one -> new Question(
                        one.question().toUpperCase(Locale.ROOT).replace("?", " !"), one.answers(), one.evidence()))
                .toList();
        PreparedDocument document = learned(past, retyped);

        assertThat(prefix(document)).contains(fee(TOPICS.get(20)));
        assertThat(kept(document)).isZero();
        assertThat(document.learningNotes()).anyMatch(note -> note.contains("cross-validated"));
    }

    @Test
    void aQuestionThatALogWrappedInATemplateIsStillKnown() {
        List<Question> once = asked(TOPICS.subList(20, 26), 1);
        List<Question> past = Stream.concat(asked(TOPICS.subList(10, 15), 6).stream(), once.stream())
                .map(one -> new Question("Customer: " + one.question() + " Be brief.", one.answers(), one.evidence()))
                .toList();
        PreparedDocument document = learned(past, once);

        assertThat(prefix(document)).contains(fee(TOPICS.get(20)));
        assertThat(kept(document)).isZero();
    }

    @Test
    void questionsThatForetellNothingLeaveTheRankingAlone() {
        String unlearned = prefix(learned(List.of(), List.of()));
        PreparedDocument few = learned(asked(TOPICS.subList(0, 3), 1), List.of());
        PreparedDocument foreign = learned(List.of(Question.unanswered("Zebras?")), List.of());

        assertThat(List.of(prefix(few), prefix(foreign))).containsOnly(unlearned);
        assertThat(few.learningNotes()).singleElement().asString().contains("no gain", "unchanged");
        assertThat(foreign.learningNotes()).singleElement().asString().contains("No question in past.txt matches");
    }

    @Test
    void whatIsKeptAtAHighRatioIsKeptAtALowerOne() {
        PreparedDocument document = learned(asked(TOPICS.subList(10, 15), 6), List.of());
        BitSet higher = new BitSet();
        for (double ratio = 40; ratio >= 1; ratio /= 1.2) {
            BitSet lower = document.selection(QaSet.SCENARIO.model(), ratio).segments();
            higher.andNot(lower);
            assertThat(higher.stream()).isEmpty();
            higher = lower;
        }
    }

    @Test
    void pastQuestionsAreSavedWithTheWorkspace(@TempDir Path folder) {
        DocumentSetup setup = learned(
                        List.of(Question.unanswered("Fee?"), asked(TOPICS, 1).get(0)), List.of())
                .setup();
        Path file = folder.resolve("saved.capc");
        WorkspaceFile.write(
                file,
                Workspace.empty(Catalogue.builtIn(), LocalDate.of(2026, 1, 1))
                        .editDocuments(documents -> documents.with(setup)));

        assertThat(WorkspaceFile.read(file).documents().current()).contains(setup);
    }

    @Test
    void halfOfAHelpCentresQuestionsTeachItsPrefix() {
        assertThat(QaSet.HELP_CENTRES.stream()
                        .mapToDouble(name ->
                                QaSet.helpCentre(name).learningFromHalf(1, true).kept(Strategy.CAPC, 3))
                        .average()
                        .orElseThrow())
                .isGreaterThanOrEqualTo(78);
    }
}
