package dev.capc.conversation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers texts so that those which are mostly the same get one number. */
public final class LikeTexts {
    /** The share of their wording that two forms of one text have in common, at least. */
    public static final double ALIKE = 0.45;

    private static final int OPENING = 400;

    private final List<TextSketch> firsts = new ArrayList<>();
    private final Map<Integer, Integer> latestWithKey = new HashMap<>();
    private final Map<Long, TextSketch> sketches = new HashMap<>();
    private final Map<Long, Integer> known = new HashMap<>();

    /**
     * A number for each text, -1 for an empty one. A text that is like no other may still be a template that is mostly
     * filled in, so it goes with those that open as it does.
     */
    public static int[] numbers(List<List<Block>> texts) {
        LikeTexts alike = new LikeTexts();
        int[] numbers = texts.stream()
                .mapToInt(text -> text.isEmpty() ? -1 : alike.numberOf(text))
                .toArray();
        int[] uses = new int[alike.firsts.size()];
        Arrays.stream(numbers).filter(number -> number >= 0).forEach(number -> uses[number]++);
        Map<String, Integer> byOpening = new HashMap<>();
        for (int i = 0; i < numbers.length; i++) {
            String text = numbers[i] < 0 || uses[numbers[i]] > 1
                    ? ""
                    : texts.get(i).get(0).text();
            if (text.length() >= OPENING) {
                numbers[i] = byOpening.merge(text.substring(0, OPENING), numbers[i], (first, own) -> first);
            }
        }
        return numbers;
    }

    /** The blocks count as one text, in any order. There must be some. */
    public int numberOf(List<Block> blocks) {
        return known.computeIfAbsent(
                blocks.stream().mapToLong(Block::content).sum(),
                key -> numberOf(blocks.stream()
                        .map(block -> sketches.computeIfAbsent(
                                block.content(), content -> block.body().sketch()))
                        .reduce(TextSketch::plus)
                        .orElseThrow()));
    }

    private int numberOf(TextSketch sketch) {
        int number = sketch.keys()
                .map(key -> latestWithKey.getOrDefault(key, -1))
                .filter(found -> found >= 0)
                .distinct()
                .boxed()
                .max(Comparator.comparingDouble(found -> sketch.likeness(firsts.get(found))))
                .filter(found -> sketch.likeness(firsts.get(found)) >= ALIKE)
                .orElse(firsts.size());
        if (number == firsts.size()) {
            firsts.add(sketch);
        }
        sketch.keys().forEach(key -> latestWithKey.put(key, number));
        return number;
    }
}
