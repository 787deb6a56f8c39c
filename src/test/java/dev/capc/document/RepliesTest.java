package dev.capc.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.quality.AnswerSite;
import dev.capc.quality.ChatTurn;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.testing.QaSet;
import dev.capc.testing.Samples;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepliesTest {
    private static final Scenario SCENARIO = Scenario.of(Samples.SONNET);
    private static final String FARES = "Cargo bikes need a reservation made one day before the crossing.";
    private static final String DOGS = "Large dogs must wear a muzzle on the lower deck.";
    private static final String TEXT = IntStream.range(0, 80)
                    .mapToObj(i -> "# Pier " + i + "\n\nPier " + i + " opens at dawn and has " + (i + 3)
                            + " benches for waiting passengers.\n\n")
                    .collect(Collectors.joining())
            + "# Bikes\n\nOrdinary bikes travel free. " + FARES + "\n\n# Animals\n\nCats stay in a basket. " + DOGS
            + "\n";

    private static PreparedDocument prepare(Question... questions) {
        return prepare(DocumentSetup.of(new SourceText("ferry.md", TEXT, Syntax.PROSE))
                .withQuestions("q", List.of(questions)));
    }

    private static PreparedDocument prepare(DocumentSetup setup) {
        return (PreparedDocument) PreparedPrompt.of(setup, SCENARIO.model());
    }

    private static Question replied(String question, String reply) {
        return Question.unanswered(question).withReply(reply);
    }

    @Test
    void eachSentenceOfAReplyIsPlacedByItsOwnWordsAndNeverByTheQuestions() {
        PreparedDocument document = prepare(
                replied(
                        "Do cats stay in a basket?",
                        "Happy to help! For a cargo bike, make a reservation one day before you cross. Also, large dogs must wear a muzzle."),
                replied("Do ordinary bikes travel free?", "Yes."));
        assertThat(document.meter().scored())
                .singleElement()
                .satisfies(found -> assertThat(found.labelled().evidence()).containsExactly(FARES, DOGS));
        assertThat(document.qualityBasis()).isEqualTo(QualityBasis.REPLIES);
        assertThat(document.meter().replies()).isEqualTo(new ReplyCount(2, 1));
        assertThat(document.questionsMismatch()).isFalse();
    }

    @Test
    void repliesSupportNoAdviceWhenOverHalfCannotBePlaced() {
        PreparedDocument document = prepare(
                replied("Dogs?", DOGS),
                replied("Hello", "I am sorry, I cannot help with that."),
                replied("Tax?", "Income tax is due in April."));
        assertThat(document.questionsMismatch()).isTrue();
        assertThat(document.answeredQuestions()).isZero();
    }

    @Test
    void givenEvidenceOutranksAReply() {
        PreparedDocument document = prepare(replied("Bikes?", DOGS).withEvidence(List.of(FARES)));
        assertThat(document.qualityBasis()).isEqualTo(QualityBasis.QUESTIONS);
        assertThat(document.meter().scored().get(0).labelled().evidence()).containsExactly(FARES);
    }

    @Test
    void questionsAloneArePricedButLeaveTheScoreToProbes() {
        PreparedDocument document = prepare(Question.unanswered("zebra"));
        assertThat(document.qualityBasis()).isEqualTo(QualityBasis.PROBES);
        assertThat(document.sizes(SCENARIO, 4).lookup()).isZero();
    }

    @Test
    void aFollowUpKeepsWhatEarlierTurnsLookedUp() {
        Question alone = new Question("And downstairs?", List.of(), List.of(DOGS));
        Question inChat = new Question(
                alone.question(),
                List.of(),
                alone.evidence(),
                List.of(ChatTurn.user("May large dogs come?"), ChatTurn.assistant("They may.")),
                "");
        assertThat(prepare(alone, inChat).scores(Strategy.CAPC_LOOKUP, SCENARIO, 1000))
                .containsExactly(0, 1);
    }

    @Test
    void anIndexedTextFindsWhatAScannedOneDoes() {
        Document document = Samples.document(TEXT.repeat(40), Syntax.PROSE);
        FoldedText indexed = new FoldedText(document, 5000);
        FoldedText scanned = new FoldedText(document);
        for (Question question : List.of(
                new Question("", List.of("41 BENCHES", "at", "not there"), List.of()),
                new Question("", List.of(), List.of("Cats stay", DOGS, "nowhere")))) {
            assertThat(AnswerSite.of(question, indexed, segment -> 1))
                    .isEqualTo(AnswerSite.of(question, scanned, segment -> 1))
                    .matches(site -> !site.segments().isEmpty());
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"dmv", "va"})
    void realDialoguesKeepTheirAnswersAndRepliesAgreeWithPeoplesMarks(String name) {
        ToDoubleFunction<DocumentSetup> kept = setup ->
                prepare(setup).quality(SCENARIO.withLookupTokens(1000), 3).get(Strategy.CAPC_LOOKUP);
        assertThat(kept.applyAsDouble(QaSet.turns(name))).isGreaterThanOrEqualTo(0.94);
        for (DocumentSetup marked : List.of(QaSet.turns(name), QaSet.modelWritten(name))) {
            assertThat(kept.applyAsDouble(QaSet.unmarked(marked)) - kept.applyAsDouble(marked))
                    .isBetween(-0.06, 0.02);
        }
        assertThat(prepare(QaSet.unmarked(QaSet.turns(name))
                                .withSource(QaSet.turns(name.equals("va") ? "dmv" : "va")
                                        .source()))
                        .questionsMismatch())
                .isTrue();
    }
}
