package dev.capc.versions.history;

import dev.capc.text.search.Terms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** How alike two segments are in their words. Each segment's are listed once, as numbers. */
final class WordOverlap {
    private final Map<String, Integer> ids = new HashMap<>();
    private final IdentityHashMap<SegmentText, int[]> terms = new IdentityHashMap<>();
    private boolean[] inSubject = new boolean[0];
    private int[] subject = new int[0];

    /** The segment's distinct terms. */
    int[] terms(SegmentText piece) {
        return terms.computeIfAbsent(piece, unlisted -> {
            List<String> words = Terms.of(unlisted.normalised());
            int[] numbers = new int[words.size()];
            for (int i = 0; i < numbers.length; i++) {
                Integer known = ids.get(words.get(i));
                numbers[i] = known == null ? ids.size() : known;
                if (known == null) {
                    ids.put(words.get(i), numbers[i]);
                }
            }
            Arrays.sort(numbers);
            int distinct = 0;
            for (int number : numbers) {
                if (distinct == 0 || numbers[distinct - 1] != number) {
                    numbers[distinct++] = number;
                }
            }
            return Arrays.copyOf(numbers, distinct);
        });
    }

    /** Sets the segment that others are compared with. Their terms must have been listed by now. */
    void compareWith(SegmentText piece) {
        for (int term : subject) {
            inSubject[term] = false;
        }
        subject = terms(piece);
        if (inSubject.length < ids.size()) {
            inSubject = new boolean[2 * ids.size()];
        }
        for (int term : subject) {
            inSubject[term] = true;
        }
    }

    /** From 0 to 1. */
    double similarity(int[] other) {
        int shared = 0;
        for (int term : other) {
            shared += inSubject[term] ? 1 : 0;
        }
        return 2.0 * shared / Math.max(1, subject.length + other.length);
    }
}
