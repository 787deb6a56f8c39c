package dev.capc.document;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What came of looking for the passages that replies rest on.
 *
 * @param replies those of questions that came with no answer or evidence
 */
public record ReplyCount(int replies, int placed) {
    static ReplyCount of(List<LabelledQuestion> questions) {
        return new ReplyCount(
                (int) questions.stream()
                        .filter(question -> question.placement() != null)
                        .count(),
                (int) questions.stream()
                        .filter(LabelledQuestion::isFoundFromItsReply)
                        .count());
    }

    public int unplaced() {
        return replies - placed;
    }
    /** Empty when there was no reply to place. */
    public OptionalDouble placedShare() {
        return replies == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) placed / replies);
    }
}
