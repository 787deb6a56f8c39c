package dev.capc.compress;

import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.text.search.Terms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Deals questions into folds for cross-validation. Repeats of a question share a fold, whatever their case or marks, and so do the turns of a chat. */
final class Folds {
    static final int COUNT = 5;
    /** A shorter question may stand inside another by chance. */
    private static final int FEWEST_QUOTED_WORDS = 4;

    private final Map<String, Integer> folds = new HashMap<>();
    private final Map<String, Set<Integer>> holders = new ConcurrentHashMap<>();

    Folds(List<Question> questions) {
        questions.stream()
                .map(question -> key(question.opening()))
                .distinct()
                .sorted(Comparator.comparingInt((String key) -> key.strip().hashCode())
                        .thenComparing(Comparator.naturalOrder()))
                .forEachOrdered(key -> folds.put(key, folds.size() % COUNT));
    }

    /** @param question one that was dealt */
    int of(Question question) {
        return holding(question.opening()).iterator().next();
    }

    /** The fold of this question, or else the folds of those that quote it, as a log does that wraps it in a template. */
    Set<Integer> holding(Question question) {
        Set<Integer> ofItsChat = holding(question.opening());
        return ofItsChat.isEmpty() ? holding(question.question()) : ofItsChat;
    }

    private Set<Integer> holding(String asked) {
        return holders.computeIfAbsent(asked, text -> {
            String key = key(text);
            Integer own = folds.get(key);
            if (own != null) {
                return Set.of(own);
            }
            return key.strip().split(" ").length < FEWEST_QUOTED_WORDS
                    ? Set.of()
                    : folds.entrySet().stream()
                            .filter(dealt -> dealt.getKey().contains(key))
                            .map(Map.Entry::getValue)
                            .collect(Collectors.toSet());
        });
    }

    private static String key(String asked) {
        String text = FoldedText.fold(asked);
        StringJoiner words = new StringJoiner(" ", " ", " ");
        Terms.words(text, (start, end) -> words.add(text.substring(start, end)));
        return words.toString();
    }
}
