package dev.capc.document.review;

import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.quality.Question;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * One reply beside the passages that were found for it, for the user to confirm or correct.
 *
 * @param segments in order; empty when it could not be placed
 */
public record ReplyReview(Question question, List<String> passages, List<Integer> segments, double sureness) {
    /** The least sure first, then those that could not be placed. */
    public static List<ReplyReview> of(PreparedDocument document) {
        return document.meter().asked().stream()
                .flatMap(asked -> Stream.ofNullable(asked.placement())
                        .map(placement -> new ReplyReview(
                                asked.given(),
                                asked.labelled().evidence(),
                                placement.segments(),
                                placement.sureness())))
                .distinct()
                .sorted(Comparator.comparing((ReplyReview review) -> !review.isPlaced())
                        .thenComparingDouble(ReplyReview::sureness))
                .toList();
    }

    public boolean isPlaced() {
        return !segments.isEmpty();
    }

    /** The last segment of the unbroken run that its passages begin with. */
    public int endOfFirstRun() {
        int run = 0;
        while (run + 1 < segments.size() && segments.get(run + 1) == segments.get(run) + 1) {
            run++;
        }
        return segments.get(run);
    }

    /** The passages become the user's own evidence. */
    public DocumentSetup confirming(DocumentSetup setup) {
        return withEvidence(setup, passages);
    }

    public DocumentSetup correcting(DocumentSetup setup, Stretch right) {
        return withEvidence(setup, right.answering(question.question()).evidence());
    }

    private DocumentSetup withEvidence(DocumentSetup setup, List<String> evidence) {
        return setup.withQuestions(
                setup.questionsName(),
                setup.questions().stream()
                        .map(asked -> asked.equals(question) ? asked.withEvidence(evidence) : asked)
                        .toList());
    }
}
