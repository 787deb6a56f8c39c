package dev.capc.quality;

import java.util.List;
import java.util.Objects;

/** @param evidence passages that the answer rests on; when there are any, they are scored in place of the answers */
public record Question(String question, List<String> answers, List<String> evidence) {
    public Question {
        Objects.requireNonNull(question);
        answers = answers.stream().filter(answer -> !answer.isBlank()).toList();
        evidence = evidence.stream().filter(passage -> !passage.isBlank()).toList();
    }

    public static Question unanswered(String question) {
        return new Question(question, List.of(), List.of());
    }

    public boolean hasGold() {
        return !answers.isEmpty() || !evidence.isEmpty();
    }
}
