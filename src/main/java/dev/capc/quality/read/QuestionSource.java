package dev.capc.quality.read;

import dev.capc.log.LoggedCall;
import dev.capc.log.TrafficLog;
import dev.capc.log.read.LogReader;
import dev.capc.log.read.LogSniffer;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.text.SourceText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads questions from a questions file, a traffic log, or plain text with a question a line. */
public final class QuestionSource {
    private QuestionSource() {}

    /** @param notes is told of whatever was left out */
    public static PastQuestions read(Path file, Progress progress, Consumer<String> notes) {
        return latest(
                file,
                isLog(file) ? fromLog(file, progress, notes, LoggedQuestions::in) : fromList(file),
                "learned from",
                notes);
    }

    /** Questions to score a document on. Of a log, only the calls that sent that document count. */
    public static PastQuestions about(SourceText document, Path file, Progress progress, Consumer<String> notes) {
        String name = UserFiles.name(file);
        return isLog(file)
                ? latest(
                        file,
                        fromLog(file, progress, notes, calls -> LoggedQuestions.about(document, name, calls, notes)),
                        "used",
                        notes)
                : new PastQuestions(name, QuestionFile.isStructured(file) ? QuestionFile.read(file) : fromList(file));
    }

    private static boolean isLog(Path file) {
        return Files.isDirectory(file) || (!QuestionFile.recognises(file) && LogSniffer.recognises(file));
    }

    private static PastQuestions latest(Path file, List<Question> questions, String use, Consumer<String> notes) {
        if (questions.size() > PastQuestions.MOST) {
            notes.accept(UserFiles.name(file) + ": only the last " + NumberFormats.count(PastQuestions.MOST) + " of "
                    + NumberFormats.count(questions.size(), "question") + " are " + use + ".");
        }
        return PastQuestions.latest(UserFiles.name(file), questions);
    }

    private static List<Question> fromList(Path file) {
        List<Question> questions = QuestionFile.readAsked(file);
        if (UserFiles.extension(UserFiles.name(file)).matches("[ct]sv")
                && areWholeRows(questions, UserFiles.start(file))) {
            throw new InputException(file.toString(), "is a table with no \"question\" column");
        }
        return questions;
    }

    /** Whether the first lines were taken for questions, though they all part into the same columns. */
    private static boolean areWholeRows(List<Question> questions, String start) {
        List<Integer> widths =
                QuestionRow.possibleHeaders(start).map(List::size).toList();
        return start.strip().startsWith(questions.get(0).question())
                && widths.size() > 2
                && widths.get(0) > 1
                && Set.copyOf(widths).size() == 1;
    }

    private static List<Question> fromLog(
            Path file, Progress progress, Consumer<String> notes, Function<List<LoggedCall>, List<Question>> extract) {
        TrafficLog log = new LogReader().read(List.of(file), progress);
        log.notes().forEach(notes);
        List<Question> questions = extract.apply(log.calls());
        if (questions.isEmpty()) {
            throw new InputException(
                    file.toString(), "holds no request that ends with a user's words, so it gives no questions");
        }
        return questions;
    }
}
