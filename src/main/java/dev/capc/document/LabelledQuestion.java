package dev.capc.document;

import dev.capc.compress.IndexedDocument;
import dev.capc.quality.Question;
import dev.capc.quality.ReplyPlacer;
import dev.capc.support.Batches;
import dev.capc.support.Progress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the user's questions, with the evidence that its reply gives where it came with none.
 *
 * @param labelled the same, with that evidence
 * @param placement null unless it has only a reply
 */
public record LabelledQuestion(Question given, Question labelled, ReplyPlacer.@Nullable Placement placement) {
    static List<LabelledQuestion> of(List<Question> questions, IndexedDocument indexed, Progress progress) {
        if (questions.stream().noneMatch(Question::hasOnlyAReply)) {
            return questions.stream()
                    .map(question -> new LabelledQuestion(question, question, null))
                    .toList();
        }
        ReplyPlacer placer = indexed.replyPlacer();
        return Batches.map(questions, "Placing replies", progress, question -> {
            if (!question.hasOnlyAReply()) {
                return new LabelledQuestion(question, question, null);
            }
            ReplyPlacer.Placement placement = placer.place(question.reply());
            return new LabelledQuestion(question, question.withEvidence(placer.passages(placement)), placement);
        });
    }

    /** Whether there is anything to look for in a prompt. */
    public boolean isScored() {
        return labelled.hasGold();
    }

    public boolean isFoundFromItsReply() {
        return placement != null && isScored();
    }
}
