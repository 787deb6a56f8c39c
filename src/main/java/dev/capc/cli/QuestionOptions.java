package dev.capc.cli;

import dev.capc.document.DocumentSetup;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.read.QuestionSource;
import dev.capc.support.Progress;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Questions to score on, and past questions to rank by. */
final class QuestionOptions {
    @Option(
            names = "--questions",
            paramLabel = "FILE",
            description = "Questions to score on, with answers, evidence or past replies; or a log.")
    @Nullable
    Path questions;

    @Mixin
    LearnOption learn = new LearnOption();

    boolean given() {
        return questions != null || learn.file != null;
    }

    DocumentSetup applyTo(DocumentSetup setup, Terminal terminal) {
        if (questions == null) {
            return learn.applyTo(setup, terminal);
        }
        PastQuestions asked =
                QuestionSource.about(Objects.requireNonNull(setup.source()), questions, Progress.NONE, terminal::note);
        return learn.applyTo(setup.withQuestions(asked.name(), asked.questions()), terminal);
    }
}
