package dev.capc.measure.experiment;

import dev.capc.quality.Question;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * @param mostQuestions a longer list is thinned evenly to this many
 * @param maxOutput the longest answer, in tokens
 * @param judge the id of the model that judges; empty for the model under test
 */
public record ExperimentPlan(
        List<Double> ratios, int mostQuestions, int maxOutput, String judge, int judgementsPerMinute) {
    public static final ExperimentPlan DEFAULT = new ExperimentPlan(List.of(2.0, 3.0, 6.0), 20, 512, "", 45);

    private static final int MOST_RATIOS = 12;

    public ExperimentPlan {
        ratios = ratios.stream().distinct().sorted().toList();
        InputException.requireRange("The number of ratios", ratios.size(), 1, MOST_RATIOS);
        ratios.forEach(ratio -> InputException.requireRange("A ratio", ratio, 1.01, 1000));
        InputException.requireRange("The number of questions", mostQuestions, 1, 10_000);
        InputException.requireRange("The longest answer", maxOutput, 16, 64_000);
        InputException.requireRange("Judge calls a minute", judgementsPerMinute, 1, 1_000_000);
        Objects.requireNonNull(judge);
    }

    /** Reads a list such as "1.5, 2, 4". */
    public static List<Double> parseRatios(String text) {
        return Arrays.stream(text.strip().split("[,;\\s]+"))
                .map(word -> {
                    if (!word.matches("\\d{1,4}(\\.\\d{1,6})?")) {
                        throw new InputException("Write ratios like 1.5, 2, 4");
                    }
                    return Double.valueOf(word);
                })
                .toList();
    }

    public String ratiosText() {
        return ratios.stream().map(NumberFormats::plain).collect(Collectors.joining(", "));
    }

    /** Spread over the list, since questions often follow the order of their document. */
    List<Question> pick(List<Question> all) {
        int count = Math.min(mostQuestions, all.size());
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
    }

    public ExperimentPlan withRatios(List<Double> changed) {
        return new ExperimentPlan(changed, mostQuestions, maxOutput, judge, judgementsPerMinute);
    }

    /** With one more ratio, if there is room for it. */
    public ExperimentPlan including(double ratio) {
        return ratios.size() == MOST_RATIOS
                ? this
                : withRatios(Stream.concat(ratios.stream(), Stream.of(ratio)).toList());
    }

    public ExperimentPlan withLimits(int questions, int output) {
        return new ExperimentPlan(ratios, questions, output, judge, judgementsPerMinute);
    }

    public ExperimentPlan withJudge(String changed) {
        return new ExperimentPlan(ratios, mostQuestions, maxOutput, changed, judgementsPerMinute);
    }
}
