package dev.capc.workspace.store;

import dev.capc.compress.Method;
import dev.capc.document.DocumentSetup;
import dev.capc.quality.PastQuestions;
import dev.capc.tools.ToolSetup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open document, with the choices made about it. */
public record StoredDocument(
        @Nullable StoredSource source,
        int tokens,
        Method method,
        StoredMarks marks,
        List<StoredQuestion> questions,
        String questionsName,
        @Nullable Past past,
        @Nullable StoredTools tools) {
    /** The questions that the ranking learns from. */
    record Past(String name, List<StoredQuestion> questions) {
        static @Nullable Past of(PastQuestions past) {
            return past.isEmpty()
                    ? null
                    : new Past(
                            past.name(),
                            past.questions().stream().map(StoredQuestion::of).toList());
        }

        PastQuestions toDomain() {
            return new PastQuestions(
                    name, questions.stream().map(StoredQuestion::toDomain).toList());
        }
    }

    public static StoredDocument of(DocumentSetup setup) {
        return new StoredDocument(
                setup.source() == null ? null : StoredSource.of(setup.source()),
                setup.tokens(),
                setup.method(),
                StoredMarks.of(setup.marks()),
                setup.questions().stream().map(StoredQuestion::of).toList(),
                setup.questionsName(),
                Past.of(setup.past()),
                setup.tools().equals(ToolSetup.NONE) ? null : StoredTools.of(setup.tools()));
    }

    public DocumentSetup toDomain() {
        return new DocumentSetup(
                source == null ? null : source.toDomain(),
                tokens,
                method,
                marks.toDomain(),
                questions.stream().map(StoredQuestion::toDomain).toList(),
                questionsName,
                past == null ? PastQuestions.NONE : past.toDomain(),
                tools == null ? ToolSetup.NONE : tools.toDomain());
    }
}
