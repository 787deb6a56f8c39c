package dev.capc.cli;

import dev.capc.document.DocumentSetup;
import dev.capc.quality.QuestionFile;
import dev.capc.support.io.UserFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Questions to score on, and past questions to rank by. */
final class QuestionOptions {
    @Option(
            names = "--questions",
            paramLabel = "FILE",
            description = "Questions with answers to score on, as JSON Lines or CSV.")
    @Nullable
    Path questions;

    @Mixin
    LearnOption learn = new LearnOption();

    boolean given() {
        return questions != null || learn.file != null;
    }

    DocumentSetup applyTo(DocumentSetup setup, Terminal terminal) {
        return learn.applyTo(
                questions == null
                        ? setup
                        : setup.withQuestions(UserFiles.name(questions), QuestionFile.read(questions)),
                terminal);
    }
}
