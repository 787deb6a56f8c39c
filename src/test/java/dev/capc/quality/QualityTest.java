package dev.capc.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.capc.quality.read.QuestionFile;
import dev.capc.testing.Samples;
import dev.capc.text.Syntax;
import dev.capc.text.extract.DocumentReader;
import dev.capc.text.segment.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QualityTest {
    private static final Document TEXT =
            Samples.document("The fee is  FIVE dollars. Yes. It is due on Monday. Yes. Pay by card.", Syntax.PROSE);

    @TempDir
    Path folder;

    private static AnswerSite site(List<String> answers, List<String> evidence) {
        return AnswerSite.of(
                new Question("?", answers, evidence),
                new FoldedText(TEXT),
                segment -> new int[] {6, 2, 6, 2, 4}[segment]);
    }

    private List<Question> read(String name, String content) throws IOException {
        return QuestionFile.read(Files.writeString(folder.resolve(name), content));
    }

    @Test
    void questionsPastedWithAFenceOrACommentReadLikeCleanOnes() throws IOException {
        String line = "{\"question\": \"Fee?\", \"answers\": [\"five\"]}\n";
        List<Question> expected = List.of(new Question("Fee?", List.of("five"), List.of()));
        assertThat(read("fenced.jsonl", "```json\n" + line + "```\n")).isEqualTo(expected);
        assertThat(read("noted.jsonl", "// exported on Monday\n" + line)).isEqualTo(expected);
        assertThat(read("fenced.csv", "```\nquestion,answer\nFee?,five\n```")).isEqualTo(expected);
    }

    @Test
    void anyAnswerCountsWithCaseAndSpaceFolded() {
        AnswerSite site = site(List.of("is five\ndollars", "by CARD"), List.of());
        assertThat(IntStream.range(0, 5).mapToDouble(kept -> site.score(segment -> segment == kept)))
                .containsExactly(1.0, 0.0, 0.0, 0.0, 1.0);
    }

    @Test
    void anAnswerAcrossSentencesNeedsThemAll() {
        AnswerSite site = site(List.of("dollars. Yes"), List.of());
        assertThat(site.score(segment -> segment == 0)).isZero();
        assertThat(site.score(segment -> segment <= 1)).isOne();
    }

    @Test
    void evidenceScoresItsShareOfTokens() {
        AnswerSite site = site(List.of("card"), List.of("It is due on Monday.", "Yes."));
        assertThat(site.score(segment -> segment == 2)).isCloseTo(0.75, within(0.04));
        assertThat(site.score(segment -> segment == 1 || segment == 4)).isZero();
        assertThat(site.score(segment -> true)).isOne();
    }

    @Test
    void frontierKeepsOnlyUndominatedPoints() {
        List<double[]> points = List.of(
                new double[] {1, 0.5},
                new double[] {2, 0.5},
                new double[] {2, 0.7},
                new double[] {2, 0.7},
                new double[] {3, 0.6});
        assertThat(Pareto.frontier(points, p -> p[0], p -> p[1]))
                .containsExactly(points.get(0), points.get(2), points.get(3));
    }

    @Test
    void anAnswerOnEveryRowIsFollowedToItsFirstThousand() {
        FoldedText rows = new FoldedText(Samples.document("The boat left.\n\n".repeat(3000), Syntax.PROSE));

        assertThat(AnswerSite.of(new Question("What left?", List.of("boat", "Boat"), List.of()), rows, segment -> 1)
                        .segments())
                .hasSize(1000);
    }

    @Test
    void probesAreSeededAndAnswerable() {
        Document document = Document.of(DocumentReader.read(Samples.HANDBOOK).source());
        assertThat(StandInQuestions.of(document, i -> document.kind(i).isContent()))
                .hasSizeGreaterThan(250)
                .isEqualTo(StandInQuestions.of(document, i -> document.kind(i).isContent()))
                .allMatch(probe -> document.text().contains(probe.answers().get(0)));
    }

    @Test
    void questionsReadAlikeFromEveryFormat() throws IOException {
        List<Question> expected = List.of(new Question("Fee, in full?", List.of("five", "5"), List.of()));
        assertThat(read("a.jsonl", "\n{\"Question\":\"Fee, in full?\",\"answers\":[\"five\",5]}\r\n\n"))
                .isEqualTo(expected);
        assertThat(read("a.csv", "question,answers\n\"Fee, in full?\",five|5\n"))
                .isEqualTo(expected);
        assertThat(read("a.CSV", "\uFEFFMy questions;;\n\nQUESTION;Answer 1;Answer 2\n;;\nFee, in full?;five;5\n"))
                .isEqualTo(expected);
    }

    @Test
    void aQuestionMayHaveAHistoryAndAReply() throws IOException {
        Question expected = new Question(
                "And a child?",
                List.of(),
                List.of(),
                List.of(ChatTurn.user("Fee?"), ChatTurn.assistant("Four euros.")),
                "Two euros.");
        String history =
                "[{\"role\":\"system\",\"content\":\"Be brief.\"},{\"role\":\"user\",\"content\":\"Fee?\"},{\"role\":\"assistant\",\"content\":[{\"type\":\"text\",\"text\":\"Four euros.\"}]}]";
        assertThat(read(
                        "a.jsonl",
                        "{\"question\":\"And a child?\",\"reply\":\"Two euros.\",\"history\":" + history + "}"))
                .containsExactly(expected);
        assertThat(read(
                        "a.csv",
                        "Question,Reply,History\nAnd a child?,Two euros.,\"" + history.replace("\"", "\"\"") + "\"\n"))
                .containsExactly(expected);
    }

    @Test
    void aBadQuestionIsNamed() {
        assertThatThrownBy(() -> read("a.csv", "question,answer\n,Four euros\n"))
                .hasMessageContainingAll("a.csv", "line 2", "question");
        assertThatThrownBy(() -> read("a.jsonl", "{\"question\":\"a\",\"history\":[\"b\"]}"))
                .hasMessageContainingAll("a.jsonl", "question 1", "history");
        assertThatThrownBy(() -> read("a.jsonl", "{\"question\":\"a\",\"answers\":[\"b\"]}\n{oops"))
                .hasMessageContainingAll("a.jsonl", "line 2");
    }
}
