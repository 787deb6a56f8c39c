package dev.capc.graph.index;

import dev.capc.cost.Scenario;
import dev.capc.cost.Zone;
import dev.capc.cost.ZoneMap;
import dev.capc.graph.profile.FolderProfile;
import dev.capc.graph.profile.FolderUse;
import dev.capc.support.NumberFormats;
import dev.capc.text.token.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Layer 1: a summary of the graph that does not depend on the question, and so can be cached. Its entries stand in one
 * order of worth, and the index at ratio r is as much of that order as fits in 1/r of the tokens.
 */
public final class GraphIndex {
    private static final double LEAST_RANGE = 10;
    private static final int MOST_OVERESTIMATE = 4;

    private final IndexEntries entries;
    private final IndexBudget budget;
    private final Tokenizer tokenizer;
    private final String opening;
    private final Map<String, Integer> lineSizes = new HashMap<>();
    private final List<IndexEntries.Entry> order;

    /** Encoding tokens of the opening and the first i entries. Every line starts a new token, so lines add up. */
    private final int[] sizes;

    /** @param tokens with the part's heading */
    public record Share(IndexPart part, int entries, int tokens) {}

    public GraphIndex(FolderProfile profile, IndexBudget budget, Tokenizer tokenizer) {
        this.budget = budget;
        this.tokenizer = tokenizer;
        entries = new IndexEntries(profile.graph().only(node -> profile.use(node) == FolderUse.KEEP));
        opening =
                "# Index of a code repository\nAnswer questions about the repository from this index and from the source sent with each question."
                        + (entries.root().isEmpty() ? "" : " Paths here are under " + entries.root()) + "\n";
        order = interleave(budget.solve(entries::available, fittingEstimate()));
        sizes = measure(order);
    }

    /** Counts are solved from the paper's sizes of an entry, and real ones differ. This finds the sum that really fits. */
    private int fittingEstimate() {
        IntPredicate fits = estimate -> {
            int[] measured = measure(interleave(budget.solve(entries::available, estimate)));
            return tokenizer.scale(measured[measured.length - 1]) <= budget.tokens();
        };
        int low = 0;
        int high = MOST_OVERESTIMATE * budget.tokens();
        while (high - low > 1 + budget.tokens() / 200) {
            int middle = (low + high) >>> 1;
            if (fits.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Each part is spread evenly through the order, so that compression thins them all alike. */
    private List<IndexEntries.Entry> interleave(Map<IndexPart, Integer> counts) {
        List<Map.Entry<Double, IndexEntries.Entry>> placed = new ArrayList<>();
        counts.forEach((part, count) -> IntStream.range(0, count)
                .forEach(rank -> placed.add(Map.entry((double) rank / count, entries.entry(part, rank)))));
        return placed.stream()
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    private int[] measure(List<IndexEntries.Entry> tried) {
        int[] running = new int[tried.size() + 1];
        running[0] = tokenizer.encoding().count(opening);
        Set<IndexPart> begun = EnumSet.noneOf(IndexPart.class);
        for (int i = 0; i < tried.size(); i++) {
            IndexEntries.Entry entry = tried.get(i);
            running[i + 1] = running[i]
                    + lineSizes.computeIfAbsent(
                            (begun.add(entry.part()) ? heading(entry.part()) : "") + entry.line(),
                            tokenizer.encoding()::count);
        }
        return running;
    }

    private static String heading(IndexPart part) {
        return "## " + part.label() + ": " + part.meaning() + "\n";
    }

    private int entriesAt(double ratio) {
        int found = Arrays.binarySearch(sizes, tokenizer.unscale((int) (tokenizer.scale(sizes[order.size()]) / ratio)));
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    public int tokens(double ratio) {
        return tokenizer.scale(sizes[entriesAt(ratio)]);
    }

    public String text(double ratio) {
        StringBuilder text = new StringBuilder(opening);
        order.stream()
                .limit(entriesAt(ratio))
                .collect(Collectors.groupingBy(
                        IndexEntries.Entry::part,
                        TreeMap::new,
                        Collectors.mapping(IndexEntries.Entry::line, Collectors.joining())))
                .forEach((part, lines) -> text.append(heading(part)).append(lines));
        return text.toString();
    }

    public Share share(IndexPart part, double ratio) {
        int[] own = IntStream.range(0, entriesAt(ratio))
                .filter(i -> order.get(i).part() == part)
                .toArray();
        return new Share(
                part,
                own.length,
                tokenizer.scale(
                        Arrays.stream(own).map(i -> sizes[i + 1] - sizes[i]).sum()));
    }

    /** What is left of the index once its parts are taken away: the sentence that introduces it. */
    public int openingTokens(double ratio) {
        return tokens(ratio)
                - Arrays.stream(IndexPart.values())
                        .mapToInt(part -> share(part, ratio).tokens())
                        .sum();
    }

    public Set<String> filesNamed(double ratio) {
        return order.stream()
                .limit(entriesAt(ratio))
                .flatMap(entry -> entry.files().stream())
                .collect(Collectors.toSet());
    }

    /** Why the uncompressed index holds as many of a part as it does. */
    public String reason(IndexPart part) {
        int available = entries.available(part);
        String pool = switch (part) {
            case HUBS -> "with " + IndexEntries.HUB_DEGREE + " links or more";
            case COMMUNITIES -> "with " + IndexEntries.COMMUNITY_SIZE + " nodes or more";
            case EDGES -> "between kept nodes";
        };
        if (budget.chosen(part).isPresent()) {
            return "Your choice; there are " + NumberFormats.count(available) + " " + pool + ".";
        }
        return available == 0
                ? "There are none " + pool + "."
                : share(part, 1).entries() == available
                        ? "All " + pool + " fit the budget."
                        : "The best of " + NumberFormats.count(available) + " that fit the budget.";
    }

    public ZoneMap zones(Scenario scenario) {
        double uncachedFrom = scenario.model().caches()
                ? (double) tokens(1) / Math.max(1024, scenario.model().minPrefix())
                : 0;
        return ZoneMap.of(scenario, tokens(1), Math.max(LEAST_RANGE, Math.ceil(uncachedFrom * 1.5)), this::tokens);
    }

    /** The highest whole ratio that caches reliably even if the token estimate is too high; 1 when there is none. */
    public int advisedRatio(Scenario scenario) {
        int ratio = (int)
                Math.min(Zone.maxSafeRatio(scenario, tokens(1)), zones(scenario).maxRatio());
        while (ratio > 1 && Zone.of(scenario, tokens(ratio) * (1 - tokenizer.margin())) != Zone.SAFE) {
            ratio--;
        }
        return Math.max(1, ratio);
    }
}
