package dev.capc.workspace.store;

import dev.capc.quality.Question;
import java.util.List;

/** A question with its answers. */
record StoredQuestion(String question, List<String> answers, List<String> evidence) {
    static StoredQuestion of(Question question) {
        return new StoredQuestion(question.question(), question.answers(), question.evidence());
    }

    Question toDomain() {
        return new Question(question, answers, evidence);
    }
}
