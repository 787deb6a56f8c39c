package dev.capc.measure.experiment;

import dev.capc.quality.FoldedText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Scores a reply against gold answers by whole words, so that "15" is not found in "150". */
final class GoldMatch {
    private static final int LONGEST_FACT = 8;
    private static final Set<String> FILLERS = Set.of("a", "an", "the", "is", "are", "was", "were", "of", "to", "and");

    /** A number with its inner marks, one character of a script without spaces, or a word. */
    private static final Pattern WORD = Pattern.compile(
            "\\p{N}++(?:[.,:]\\p{N}++)*+|[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]|[\\p{L}\\p{M}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]]++");

    private GoldMatch() {}

    /** The best score over the alternatives. A short answer is a fact, and half a fact is wrong. */
    static double score(List<String> answers, String reply) {
        Set<String> given = words(reply);
        return answers.stream()
                .mapToDouble(answer -> {
                    Set<String> wanted = words(answer);
                    if (!FILLERS.containsAll(wanted)) {
                        wanted.removeAll(FILLERS);
                    }
                    if (wanted.isEmpty()) {
                        return reply.contains(answer.strip()) ? 1 : 0;
                    }
                    double share =
                            (double) wanted.stream().filter(given::contains).count() / wanted.size();
                    return wanted.size() > LONGEST_FACT ? share : Math.floor(share);
                })
                .max()
                .orElse(0);
    }

    private static Set<String> words(String text) {
        return WORD.matcher(FoldedText.fold(text))
                .results()
                .map(word -> word.group().replaceAll(",(?=\\d{3}(?!\\d))", ""))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
