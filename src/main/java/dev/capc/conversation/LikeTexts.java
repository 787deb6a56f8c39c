package dev.capc.conversation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers texts so that those which are mostly the same get one number. */
public final class LikeTexts {
    /** The share of their wording that two forms of one text have in common, at least. */
    public static final double ALIKE = 0.45;

    private final List<TextSketch> firsts = new ArrayList<>();
    private final Map<Integer, Integer> latestWithKey = new HashMap<>();
    private final Map<Long, TextSketch> sketches = new HashMap<>();
    private final Map<Long, Integer> known = new HashMap<>();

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
