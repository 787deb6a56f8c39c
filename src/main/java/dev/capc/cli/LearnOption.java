package dev.capc.cli;

import dev.capc.document.DocumentSetup;
import dev.capc.quality.read.QuestionSource;
import dev.capc.support.Progress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The past questions that a ranking learns from. */
final class LearnOption {
    @Option(
            names = "--learn-from",
            paramLabel = "FILE",
            description = "Rank by past questions: a questions file, a question a line, or a traffic log.")
    @Nullable
    Path file;

    DocumentSetup applyTo(DocumentSetup setup, Terminal terminal) {
        return file == null ? setup : setup.withPast(QuestionSource.read(file, Progress.NONE, terminal::note));
    }
}
