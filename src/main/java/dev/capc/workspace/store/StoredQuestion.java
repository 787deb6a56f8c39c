package dev.capc.workspace.store;

import dev.capc.quality.ChatTurn;
import dev.capc.quality.Question;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A question with its answers. */
record StoredQuestion(
        String question,
        List<String> answers,
        List<String> evidence,
        @Nullable List<StoredTurn> history,
        @Nullable String reply) {
    record StoredTurn(boolean byUser, String text) {}

    static StoredQuestion of(Question question) {
        return new StoredQuestion(
                question.question(),
                question.answers(),
                question.evidence(),
                question.history().isEmpty()
                        ? null
                        : question.history().stream()
                                .map(turn -> new StoredTurn(turn.byUser(), turn.text()))
                                .toList(),
                question.reply().isEmpty() ? null : question.reply());
    }

    Question toDomain() {
        return new Question(
                question,
                answers,
                evidence,
                history == null
                        ? List.of()
                        : history.stream()
                                .map(turn -> new ChatTurn(turn.byUser, turn.text))
                                .toList(),
                reply == null ? "" : reply);
    }
}
