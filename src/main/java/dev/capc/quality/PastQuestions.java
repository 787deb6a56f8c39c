package dev.capc.quality;

import java.util.List;
import java.util.Objects;

/**
 * What people have asked before, with or without answers, for a ranking to learn from.
 *
 * @param name the file that they came from
 */
public record PastQuestions(String name, List<Question> questions) {
    /** More would slow every ranking and swell the workspace, for no gain. */
    public static final int MOST = 5000;

    public static final PastQuestions NONE = new PastQuestions("", List.of());

    public PastQuestions {
        Objects.requireNonNull(name);
        questions = List.copyOf(questions);
    }

    /** The last {@link #MOST} of them. */
    public static PastQuestions latest(String name, List<Question> questions) {
        return new PastQuestions(name, questions.subList(Math.max(0, questions.size() - MOST), questions.size()));
    }

    public boolean isEmpty() {
        return questions.isEmpty();
    }
}
