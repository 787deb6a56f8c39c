package dev.capc.measure.outside;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.read.LogSniffer;
import dev.capc.pricing.Catalogue;
import dev.capc.replay.Replay;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.PastedData;
import dev.capc.support.io.UserFiles;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads results that were measured elsewhere: tables, and τ-bench result files. */
public final class ResultsFile {
    /** τ-bench's own tolerance for a task that passed. */
    private static final double PASS_TOLERANCE = 1e-6;

    private ResultsFile() {}

    /** Whether the file starts like results, and not like a document or a log. */
    public static boolean recognises(Path file) {
        String start = UserFiles.start(file).toLowerCase(Locale.ROOT);
        return switch (UserFiles.extension(UserFiles.name(file))) {
            case "json", "jsonl", "ndjson" -> {
                String firstFields = start.substring(0, Math.min(start.length(), 300));
                yield firstFields.contains("\"task_id\"") && firstFields.contains("\"reward\"");
            }
            case "csv", "tsv" ->
                start.lines()
                        .limit(10)
                        .anyMatch(line ->
                                line.contains("strategy") && (line.contains("quality") || line.contains("reward")));
            default -> false;
        };
    }

    /** Whether it is a log with the name of one of these result files, but for its ending. */
    public static boolean isLogOfOne(Path file, List<Path> all) {
        return all.stream().anyMatch(other -> areNamesakes(file, other) && recognises(other)) && isLog(file);
    }

    private static boolean isLog(Path file) {
        return !recognises(file) && LogSniffer.recognises(file);
    }

    private static boolean areNamesakes(Path one, Path other) {
        return one.toAbsolutePath()
                .normalize()
                .resolveSibling(stem(one))
                .equals(other.toAbsolutePath().normalize().resolveSibling(stem(other)));
    }

    private static String stem(Path file) {
        return UserFiles.name(file).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** The log of each result file that has one. */
    private static Map<Path, Path> logs(List<Path> given) {
        List<Path> logs = given.stream().filter(ResultsFile::isLog).toList();
        Map<Path, Path> byResults = new HashMap<>();
        for (Path log : logs) {
            Path results = given.stream()
                    .filter(file -> !logs.contains(file) && (given.size() == 2 || areNamesakes(file, log)))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            log.toString(),
                            "is a log, which has no rewards; give it with its τ-bench result file, named " + stem(log)
                                    + ".json"));
            if (byResults.put(results, log) != null) {
                throw new InputException(results.toString(), "has two logs of its name; give one");
            }
        }
        return byResults;
    }

    /** The files make one set. A τ-bench file is one strategy, named after the file, and a log of that name gives its costs. */
    public static OutsideResults read(List<Path> given, Catalogue catalogue, LocalDate today, Progress progress) {
        Map<Path, Path> logs = logs(given);
        List<Path> files =
                given.stream().filter(file -> !logs.containsValue(file)).toList();
        List<Observation> rows = new ArrayList<>();
        Set<String> notes = new LinkedHashSet<>();
        for (Path file : files) {
            String text = PastedData.bare(UserFiles.text(file));
            if (text.isBlank()) {
                throw new InputException(file.toString(), "is empty");
            }
            Path log = logs.get(file);
            boolean json = text.stripLeading().matches("(?s)[\\[\\s]*+[{\\]].*");
            if (log != null && !json) {
                throw new InputException(
                        file.toString(), "is a table, which has no conversations to find in " + UserFiles.name(log));
            }
            List<Observation> own = json
                    ? tauBench(
                            file,
                            label(file, files),
                            text,
                            log == null ? null : Replay.of(log, catalogue, today, progress),
                            notes)
                    : ResultsTable.read(file.toString(), text);
            if (own.stream().allMatch(row -> row.score() == null)) {
                throw new InputException(file.toString(), "has no results");
            }
            rows.addAll(own);
        }
        long unscored = rows.stream().filter(row -> row.score() == null).count();
        if (unscored > 0) {
            notes.add(NumberFormats.count(unscored, "row")
                    + " without a score: left out of the quality, not counted as 0.");
        }
        String name = UserFiles.name(files.get(0)) + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
        try {
            return new OutsideResults(
                    name,
                    "Imported from " + name
                            + (logs.isEmpty()
                                    ? "; the figures are as given there."
                                    : ". A log's costs are the agent's billed tokens at list prices."),
                    List.copyOf(notes),
                    Observation.pool(rows));
        } catch (InputException e) {
            throw new InputException(name, e.getMessage());
        }
    }

    /** Files of one name in several folders are told apart by the folder. */
    private static String label(Path file, List<Path> all) {
        String name = UserFiles.name(file);
        Path folder = file.toAbsolutePath().getParent();
        boolean shared =
                all.stream().filter(other -> UserFiles.name(other).equals(name)).count() > 1;
        return shared && folder != null ? UserFiles.name(folder) : stem(file);
    }

    private static List<Observation> tauBench(
            Path file, String label, String text, @Nullable Replay log, Set<String> notes) {
        List<JsonNode> runs = Json.records(file.toString(), text);
        RecordedRuns recorded = log == null ? null : new RecordedRuns(runs, log);
        if (log != null && recorded != null) {
            notes.add(label + (log.log().synthetic() ? ", from a synthetic log: " : ": ") + recorded.describe());
        }
        List<Observation> rows = new ArrayList<>();
        Set<String> tasks = new HashSet<>();
        for (JsonNode run : runs) {
            String place = file + ", result " + (rows.size() + 1);
            JsonNode reward = run.path("reward");
            if (!run.has("task_id") || !(reward.isNumber() || reward.isNull())) {
                throw new InputException(place, "needs a \"task_id\" and a numeric \"reward\"");
            }
            double score = Math.rint(reward.asDouble());
            if (!(Math.abs(reward.asDouble() - score) <= PASS_TOLERANCE && score >= 0 && score <= 1)) {
                throw new InputException(place, "the reward must be 0 or 1, not " + reward);
            }
            if (!tasks.add(run.path("task_id").toString())) {
                notes.add(
                        "Some tasks were run more than once. Each run counts as a trial of its own, so the intervals are too narrow.");
            }
            Double cost = recorded != null
                    ? recorded.dollars(rows.size())
                    : Stream.of("cost", "total_cost", "agent_cost")
                            .map(run::path)
                            .filter(JsonNode::isNumber)
                            .map(JsonNode::asDouble)
                            .findFirst()
                            .orElse(null);
            rows.add(new Observation(
                    run.path("strategy").asText(label), null, cost, reward.isNull() ? null : Math.abs(score), 1, true));
        }
        return rows;
    }
}
