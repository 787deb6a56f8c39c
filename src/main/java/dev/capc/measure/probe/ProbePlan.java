package dev.capc.measure.probe;

import dev.capc.support.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * @param sizes prefix sizes in tokens, smallest first
 * @param calls in each trial after the first, which can only write
 * @param narrowings further sizes to try, each halving the interval that holds the threshold
 * @param gapSeconds the least time from one call to the next
 * @param checks whether to test which edits invalidate the cache
 */
public record ProbePlan(List<Integer> sizes, int calls, int trials, int narrowings, double gapSeconds, boolean checks) {
    public static final ProbePlan DEFAULT = new ProbePlan(List.of(2048, 4096, 6144, 8192), 30, 3, 4, 0, true);

    private static final Pattern SIZE = Pattern.compile("(\\d{1,7})|(\\d{1,4}(?:\\.\\d{1,3})?)[kK]");

    public ProbePlan {
        sizes = sizes.stream().distinct().sorted().toList();
        InputException.requireRange("The number of prefix sizes", sizes.size(), 1, 12);
        sizes.forEach(size -> InputException.requireRange("A prefix size", size, 128, 500_000));
        InputException.requireRange("Calls", calls, 2, 500);
        InputException.requireRange("Trials", trials, 1, 20);
        InputException.requireRange("Narrowing steps", narrowings, 0, 10);
        InputException.requireRange("The gap in seconds", gapSeconds, 0, 86_400);
    }

    /** Reads a list such as "2k, 3000, 4k", where k is 1,024. */
    public static List<Integer> parseSizes(String text) {
        return Arrays.stream(text.strip().split("[,;\\s]+"))
                .map(word -> {
                    Matcher size = SIZE.matcher(word);
                    if (!size.matches() || word.matches("0\\d+")) {
                        throw new InputException("Write prefix sizes like 2k, 3000, 8k, with no thousands separator");
                    }
                    return size.group(1) != null
                            ? Integer.parseInt(word)
                            : (int) Math.round(Double.parseDouble(size.group(2)) * 1024);
                })
                .toList();
    }

    public String sizesText() {
        return sizes.stream()
                .map(size -> size % 1024 == 0 ? size / 1024 + "k" : size.toString())
                .collect(Collectors.joining(", "));
    }

    public int largest() {
        return sizes.get(sizes.size() - 1);
    }

    public ProbePlan withSizes(List<Integer> changed) {
        return new ProbePlan(changed, calls, trials, narrowings, gapSeconds, checks);
    }

    public ProbePlan withCounts(int newCalls, int newTrials, int newNarrowings) {
        return new ProbePlan(sizes, newCalls, newTrials, newNarrowings, gapSeconds, checks);
    }

    public ProbePlan withGap(double changed) {
        return new ProbePlan(sizes, calls, trials, narrowings, changed, checks);
    }

    public ProbePlan withChecks(boolean changed) {
        return new ProbePlan(sizes, calls, trials, narrowings, gapSeconds, changed);
    }
}
