package dev.capc.cli;

import dev.capc.document.DocumentSetup;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.quality.read.QuestionSource;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.tools.ToolCatalogue;
import dev.capc.tools.ToolTasks;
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
            description = "Questions to score on, with answers, evidence, past replies or tools; or a log.")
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
        SourceText source = Objects.requireNonNull(setup.source());
        ToolTasks tasks = LearnOption.tasks(setup, questions, terminal);
        PastQuestions asked = tasks.logged() && ToolCatalogue.isBare(source)
                ? PastQuestions.NONE
                : QuestionSource.about(source, questions, Progress.NONE, terminal::note);
        DocumentSetup scored = tasks.isEmpty() || !asked.questions().stream().allMatch(Question::isBare)
                ? setup.withQuestions(asked.name(), asked.questions())
                : setup;
        return learn.applyTo(scored.withTools(setup.tools().withScored(tasks)), terminal);
    }
}
