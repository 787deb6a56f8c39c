package dev.capc.quality;

import java.util.List;
import java.util.Objects;

/**
 * What people have asked before, with or without answers, for a ranking to learn from.
 *
 * @param name the file that they came from
 */
public record PastQuestions(String name, List<Question> questions) {
    public static final PastQuestions NONE = new PastQuestions("", List.of());

    public PastQuestions {
        Objects.requireNonNull(name);
        questions = List.copyOf(questions);
    }

    public boolean isEmpty() {
        return questions.isEmpty();
    }
}
