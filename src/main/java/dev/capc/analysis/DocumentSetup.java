package dev.capc.analysis;

import dev.capc.compress.Marks;
import dev.capc.compress.Method;
import dev.capc.quality.Question;
import dev.capc.text.InputException;
import dev.capc.text.NumberFormats;
import dev.capc.text.SourceText;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A prompt to analyse, with the user's choices about it.
 *
 * @param source null when only a token count was given
 * @param tokens that count; 0 when there is a source
 * @param questions empty to estimate quality from probes
 */
public record DocumentSetup(
        @Nullable SourceText source,
        int tokens,
        Method method,
        Marks marks,
        List<Question> questions,
        String questionsName) {
    public DocumentSetup {
        if (source == null) {
            InputException.requireRange("The token count", tokens, 1, 1e9);
        }
        Stream.of(method, marks, questionsName).forEach(Objects::requireNonNull);
        questions = List.copyOf(questions);
    }

    public static DocumentSetup of(SourceText source) {
        return new DocumentSetup(source, 0, Method.COVERAGE, Marks.NONE, List.of(), "");
    }

    public static DocumentSetup ofTokens(int tokens) {
        return new DocumentSetup(null, tokens, Method.COVERAGE, Marks.NONE, List.of(), "");
    }

    public String name() {
        return source == null ? NumberFormats.count(tokens, "token") : source.name();
    }

    public DocumentSetup withMethod(Method changed) {
        return new DocumentSetup(source, tokens, changed, marks, questions, questionsName);
    }

    public DocumentSetup withMarks(Marks changed) {
        return new DocumentSetup(source, tokens, method, changed, questions, questionsName);
    }

    public DocumentSetup withQuestions(String name, List<Question> changed) {
        return new DocumentSetup(source, tokens, method, marks, changed, name);
    }
}
