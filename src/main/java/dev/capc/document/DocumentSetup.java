package dev.capc.document;

import dev.capc.compress.Compressor;
import dev.capc.compress.IndexedDocument;
import dev.capc.compress.Marks;
import dev.capc.compress.Method;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.tools.ToolSetup;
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
 * @param past what the ranking learns from
 */
public record DocumentSetup(
        @Nullable SourceText source,
        int tokens,
        Method method,
        Marks marks,
        List<Question> questions,
        String questionsName,
        PastQuestions past,
        ToolSetup tools) {
    public DocumentSetup {
        if (source == null) {
            InputException.requireRange("The token count", tokens, 1, 1e9);
        }
        Stream.of(method, marks, questionsName, past, tools).forEach(Objects::requireNonNull);
        questions = List.copyOf(questions);
    }

    public static DocumentSetup of(SourceText source) {
        return new DocumentSetup(
                source, 0, Method.COVERAGE, Marks.NONE, List.of(), "", PastQuestions.NONE, ToolSetup.NONE);
    }

    public static DocumentSetup ofTokens(int tokens) {
        return new DocumentSetup(
                null, tokens, Method.COVERAGE, Marks.NONE, List.of(), "", PastQuestions.NONE, ToolSetup.NONE);
    }

    public String name() {
        return source == null ? NumberFormats.count(tokens, "token") : source.name();
    }

    Compressor compressor(IndexedDocument indexed, Progress progress) {
        List<Question> labelled = LabelledQuestion.of(past.questions(), indexed, progress).stream()
                .map(LabelledQuestion::labelled)
                .toList();
        return new Compressor(indexed, method, marks).learningFrom(new PastQuestions(past.name(), labelled), progress);
    }

    public DocumentSetup withMethod(Method changed) {
        return new DocumentSetup(source, tokens, changed, marks, questions, questionsName, past, tools);
    }

    public DocumentSetup withMarks(Marks changed) {
        return new DocumentSetup(source, tokens, method, changed, questions, questionsName, past, tools);
    }

    public DocumentSetup withQuestions(String name, List<Question> changed) {
        return new DocumentSetup(source, tokens, method, marks, changed, name, past, tools);
    }

    public DocumentSetup withPast(PastQuestions changed) {
        return new DocumentSetup(source, tokens, method, marks, questions, questionsName, changed, tools);
    }

    public DocumentSetup withTools(ToolSetup changed) {
        return new DocumentSetup(source, tokens, method, marks, questions, questionsName, past, changed);
    }

    public DocumentSetup withSource(SourceText changed) {
        return new DocumentSetup(changed, 0, method, marks, questions, questionsName, past, tools);
    }
}
