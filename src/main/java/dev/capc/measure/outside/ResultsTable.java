package dev.capc.measure.outside;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.table.CsvTable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a table of strategy, ratio, cost, and quality or reward. */
final class ResultsTable {
    private static final String[] STRATEGY = {"strategy", "method"};
    private static final String[] RATIO = {"ratio", "r", "compression ratio"};
    private static final String[] COST = {"cost", "cost usd", "cost per call", "cost per query", "cost per task"};
    private static final String[] QUALITY = {"quality", "score", "accuracy"};
    private static final String[] REWARD = {"reward", "success", "passed"};
    private static final String[] COUNT = {"n", "tasks", "count"};
    private static final Pattern FRACTION = Pattern.compile("(\\d{1,8})\\s*(?:/|of)\\s*([1-9]\\d{0,7})");
    private static final Map<String, String> VERDICTS =
            Map.of("true", "1", "yes", "1", "pass", "1", "false", "0", "no", "0", "fail", "0");

    private ResultsTable() {}

    static List<Observation> read(String source, String text) {
        CsvTable table = CsvTable.parse(
                source,
                text,
                Stream.of(STRATEGY, RATIO, COST, QUALITY, REWARD)
                        .flatMap(Arrays::stream)
                        .toArray(String[]::new));
        if (Arrays.stream(STRATEGY).noneMatch(table::has)
                || Stream.of(QUALITY, REWARD).flatMap(Arrays::stream).noneMatch(table::has)) {
            throw new InputException(source, "needs a \"strategy\" column, and a \"quality\" or \"reward\" column");
        }
        SheetNumbers numbers = new SheetNumbers(table.rows().stream()
                .flatMap(row -> Stream.of(RATIO, COST, QUALITY, REWARD).map(row::text))
                .toList());
        boolean rewards = Arrays.stream(REWARD).anyMatch(table::has)
                && table.rows().stream().anyMatch(row -> !SheetNumbers.isBlank(row.text(REWARD)));
        return table.rows().stream()
                .filter(row -> !row.text(STRATEGY).matches("(?i)(grand )?(total|sum|mean|average):?"))
                // A line of words alone is a footer or a heading.
                .filter(row ->
                        row.cells().stream().filter(cell -> !cell.isEmpty()).count() > 1)
                .map(row -> observation(row, numbers, rewards))
                .toList();
    }

    private static Observation observation(CsvTable.Row row, SheetNumbers numbers, boolean rewards) {
        String name = row.text(STRATEGY);
        if (name.isEmpty()) {
            throw new InputException(row.place(), "has no strategy");
        }
        String column = rewards ? "reward" : "quality";
        String cell = row.text(rewards ? REWARD : QUALITY);
        Matcher fraction = FRACTION.matcher(cell);
        boolean outOf = rewards && fraction.matches();
        int count = outOf ? Integer.parseInt(fraction.group(2)) : count(row);
        Double score = outOf
                ? Double.valueOf(Double.parseDouble(fraction.group(1)) / count)
                : numbers.read(row.place(), column, VERDICTS.getOrDefault(cell.toLowerCase(Locale.ROOT), cell));
        if (score != null && score > 1) {
            throw new InputException(
                    row.place(),
                    column + " \"" + NumberFormats.excerpt(cell, 30)
                            + "\" must be from 0 to 1, or a percentage with its % sign");
        }
        Double ratio = numbers.read(row.place(), "ratio", row.text(RATIO));
        Double cost = numbers.read(row.place(), "cost", row.text(COST));
        if ((ratio != null && ratio < 1) || (cost != null && cost > 1e9)) {
            throw new InputException(
                    row.place(), "the ratio must be 1 or more (3 keeps a third), and the cost under a billion");
        }
        boolean oneTask = rewards && count == 0 && score != null && (score == 0 || score == 1);
        return new Observation(name, ratio, cost, score, oneTask ? 1 : count, rewards);
    }

    private static int count(CsvTable.Row row) {
        String cell = row.text(COUNT);
        if (SheetNumbers.isBlank(cell)) {
            return 0;
        }
        Matcher whole = Pattern.compile("([1-9]\\d{0,7}|[1-9]\\d{0,2}(?:[.,' ]\\d{3}){1,2})(?:[.,]0{1,2})?")
                .matcher(cell);
        if (!whole.matches()) {
            throw new InputException(
                    row.place(),
                    "the number of tasks \"" + NumberFormats.excerpt(cell, 30) + "\" is not a whole number above 0");
        }
        return Integer.parseInt(whole.group(1).replaceAll("\\D", ""));
    }
}
