package dev.capc.graph.index;

import dev.capc.support.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * How large Layer 1 is before it is compressed.
 *
 * @param counts the user's own; the other parts share what is left of the tokens
 */
public record IndexBudget(int tokens, List<Count> counts) {
    public static final IndexBudget DEFAULT = new IndexBudget(25_000, List.of());

    public record Count(IndexPart part, int entries) {
        public Count {
            InputException.requireRange(part.label(), entries, 0, 1e6);
        }
    }

    public IndexBudget {
        InputException.requireRange("The token budget", tokens, 100, 2e6);
        counts = List.copyOf(counts);
    }

    public IndexBudget withTokens(int changed) {
        return new IndexBudget(changed, counts);
    }

    public IndexBudget withCount(IndexPart part, int entries) {
        return new IndexBudget(
                tokens,
                Stream.concat(counts.stream().filter(count -> count.part != part), Stream.of(new Count(part, entries)))
                        .toList());
    }

    public OptionalInt chosen(IndexPart part) {
        return counts.stream()
                .filter(count -> count.part == part)
                .mapToInt(Count::entries)
                .findFirst();
    }

    /** Shares the tokens out in the paper's proportions. What one part cannot use goes to the others. */
    Map<IndexPart, Integer> solve(ToIntFunction<IndexPart> available, int usable) {
        Map<IndexPart, Integer> solved = new EnumMap<>(IndexPart.class);
        List<IndexPart> open = new ArrayList<>(List.of(IndexPart.values()));
        open.sort(Comparator.comparing((IndexPart part) -> chosen(part).isEmpty())
                .thenComparingDouble(part -> (double) available.applyAsInt(part) / part.paperCount()));
        long left = usable;
        for (int i = 0; i < open.size(); i++) {
            IndexPart part = open.get(i);
            int unit = open.stream()
                    .skip(i)
                    .mapToInt(rest -> rest.paperCount() * rest.tokensEach())
                    .sum();
            int count = Math.min(available.applyAsInt(part), chosen(part).orElse((int)
                    (Math.max(0, left) * part.paperCount() / unit)));
            solved.put(part, count);
            left -= (long) count * part.tokensEach();
        }
        return solved;
    }
}
