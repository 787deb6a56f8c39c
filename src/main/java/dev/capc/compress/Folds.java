package dev.capc.compress;

import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.text.search.Terms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Deals questions into folds for cross-validation. Repeats of a question share a fold, whatever their case or marks. */
final class Folds {
    static final int COUNT = 5;
    static final int NONE = -1;

    private final Map<String, Integer> folds = new HashMap<>();

    Folds(List<Question> questions) {
        questions.stream()
                .map(Folds::key)
                .distinct()
                .sorted(Comparator.comparingInt(String::hashCode).thenComparing(Comparator.naturalOrder()))
                .forEachOrdered(key -> folds.put(key, folds.size() % COUNT));
    }

    /** {@link #NONE} for a question that was not dealt. */
    int of(Question question) {
        return folds.getOrDefault(key(question), NONE);
    }

    private static String key(Question question) {
        String text = FoldedText.fold(question.question());
        StringJoiner words = new StringJoiner(" ");
        Terms.words(text, (start, end) -> words.add(text.substring(start, end)));
        return words.toString();
    }
}
