package dev.capc.graph.read;

import dev.capc.quality.read.QuestionRow;
import dev.capc.support.InputException;
import dev.capc.support.io.PastedData;
import dev.capc.support.io.UserFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads questions and their expected source paths from JSON Lines, a JSON array, or a table. */
public final class GraphQuestionFile {

    private static final String PATHS = "(?:expected[_ ]?)?(?:source[_ ]?)?(?:paths?|files?)\\d*|expected|sources?";
    private static final Pattern JSON_START = Pattern.compile("(?i)[\\s\\[]*\\{(?=[^{}]*\"(?:" + QuestionRow.QUESTION
            + ")\"\\s*:)(?![^{}]*\"(?:answers?|evidence)\"\\s*:)[^{}]*\"(?:" + PATHS + ")\"\\s*:");

    private GraphQuestionFile() {}

    /** Questions that have answers are left to the document that they are about. */
    public static boolean recognises(Path file) {
        String start = PastedData.bare(UserFiles.start(file));
        if (UserFiles.extension(UserFiles.name(file)).matches("[ct]sv|xls[xm]")) {
            return QuestionRow.possibleHeaders(start)
                    .anyMatch(cells ->
                            has(cells, QuestionRow.QUESTION) && has(cells, PATHS) && !has(cells, "answers?|evidence"));
        }
        return JSON_START.matcher(start).lookingAt();
    }

    private static boolean has(List<String> cells, String name) {
        return cells.stream().anyMatch(Pattern.compile(name).asMatchPredicate());
    }

    public static List<GraphQuestion> read(Path file) {
        return read(file, note -> {});
    }

    /** @param notes is told what had to be guessed */
    public static List<GraphQuestion> read(Path file, Consumer<String> notes) {
        return QuestionRow.read(file, notes, "paths", "path", "expected paths", "files").stream()
                .map(GraphQuestionFile::question)
                .toList();
    }

    private static GraphQuestion question(QuestionRow row) {
        try {
            return new GraphQuestion(
                    row.question(),
                    row.items(PATHS, Stream::of).stream()
                            .flatMap(paths -> Arrays.stream(paths.split("[|;\\n]")))
                            .toList());
        } catch (InputException e) {
            throw new InputException(row.place(), e.getMessage());
        }
    }
}
