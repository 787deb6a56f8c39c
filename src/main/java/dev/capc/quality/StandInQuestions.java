package dev.capc.quality;

import dev.capc.text.search.Terms;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Stand-in questions made from a document, for when the user has none. Each hides a short phrase of a random passage
 * and asks for it with a few of the words around it, mixed with unrelated ones, as a paraphrase would.
 */
public final class StandInQuestions {
    private static final long SEED = 20_260_501;
    private static final int COUNT = 300;
    private static final int ANSWER_WORDS = 3;
    /** Questions range from near quotes to pure paraphrase, so a probe shares anything up to this many words. */
    private static final double MOST_SHARED_WORDS = 7;

    private static final int STRAY_WORDS = 5;

    /** In a huge passage, the shared words come from this many on each side of the answer. */
    private static final int NEARBY_WORDS = 5000;
    /** One CJK character carries about half a word. */
    private static final int CHARACTERS_PER_WORD = 2;

    private final Document document;
    private final Random random = new Random(SEED);
    private final int[] passages;
    private final double[] lengthUpTo;

    private final Map<Integer, Passage> split = new HashMap<>();

    private record Word(int start, int end) {}

    private record Passage(String text, List<Word> words) {}

    private StandInQuestions(Document document, IntPredicate content) {
        this.document = document;
        passages = IntStream.range(0, document.size()).filter(content).toArray();
        lengthUpTo = new double[passages.length];
        for (int i = 0; i < passages.length; i++) {
            Segment segment = document.segments().get(passages[i]);
            lengthUpTo[i] = (i == 0 ? 0 : lengthUpTo[i - 1]) + segment.end() - segment.start();
        }
    }

    /** The same on every run. Empty when the document has too few words. */
    public static List<Question> of(Document document, IntPredicate content) {
        StandInQuestions probes = new StandInQuestions(document, content);
        List<Question> questions = new ArrayList<>();
        for (int i = 0; i < COUNT && probes.passages.length > 0; i++) {
            // One from each equal stretch of the text, which steadies the estimate.
            probes.probe(probes.passageAt((i + probes.random.nextDouble()) / COUNT))
                    .ifPresent(questions::add);
        }
        return questions;
    }

    private Optional<Question> probe(Passage source) {
        String passage = source.text;
        List<Word> words = source.words;
        if (words.size() < ANSWER_WORDS + 2) {
            return Optional.empty();
        }
        int length = 1 + random.nextInt(ANSWER_WORDS);
        int first = random.nextInt(words.size() - length + 1);
        // Answers are content, so the phrase grows until it holds more than function words.
        while (words.get(first + length - 1).end - words.get(first).start
                        < (Terms.isIdeographic(passage.charAt(words.get(first).start)) ? 3 : 7)
                && length < words.size() - 2) {
            first -= first + length == words.size() ? 1 : 0;
            length++;
        }
        double shared = 1 + random.nextDouble() * (MOST_SHARED_WORDS - 1);
        StringJoiner query = new StringJoiner(" ");
        int from = Math.max(0, first - NEARBY_WORDS);
        int to = Math.min(words.size(), first + length + NEARBY_WORDS);
        for (int i = from; i < to; i++) {
            if ((i < first || i >= first + length) && random.nextDouble() < shared / (to - from - length)) {
                query.add(passage.substring(words.get(i).start, words.get(i).end));
            }
        }
        for (int i = 0; i < STRAY_WORDS; i++) {
            Passage other = passageAt(random.nextDouble());
            List<Word> stray = other.words;
            if (!stray.isEmpty()) {
                Word word = stray.get(random.nextInt(stray.size()));
                query.add(other.text.substring(word.start, word.end));
            }
        }
        String answer = passage.substring(words.get(first).start, words.get(first + length - 1).end);
        return Optional.of(new Question(query.toString(), List.of(answer), List.of()));
    }

    private Passage passageAt(double share) {
        int found = Arrays.binarySearch(lengthUpTo, share * lengthUpTo[passages.length - 1]);
        return split.computeIfAbsent(passages[found >= 0 ? found : -found - 1], segment -> {
            String text = document.body(segment);
            return new Passage(text, words(text));
        });
    }

    private static List<Word> words(String text) {
        List<Word> words = new ArrayList<>();
        Terms.words(text, (start, end) -> {
            Word last = words.isEmpty() ? null : words.get(words.size() - 1);
            if (last != null
                    && last.end == start
                    && Terms.isIdeographic(text.charAt(start))
                    && last.end - last.start < CHARACTERS_PER_WORD) {
                words.set(words.size() - 1, new Word(last.start, end));
            } else {
                words.add(new Word(start, end));
            }
        });
        return words;
    }
}
