package dev.capc.cli;

import dev.capc.document.DocumentSetup;
import dev.capc.document.tools.TaskFile;
import dev.capc.document.tools.ToolPlans;
import dev.capc.quality.read.QuestionSource;
import dev.capc.report.tools.ToolFindings;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.tools.KnownTasks;
import dev.capc.tools.ToolCatalogue;
import dev.capc.tools.ToolTasks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The past questions that a ranking learns from. */
final class LearnOption {
    @Option(
            names = "--learn-from",
            paramLabel = "FILE",
            description =
                    "Learn from past questions, or from tasks with their tools: a file of them, or a traffic log.")
    @Nullable
    Path file;

    @Option(names = "--load", paramLabel = "TOOL", description = "Keep this tool loaded when the others are deferred.")
    List<String> loaded = new ArrayList<>();

    DocumentSetup applyTo(DocumentSetup given, Terminal terminal) {
        DocumentSetup setup = pinned(given);
        if (file == null) {
            return setup;
        }
        ToolTasks tasks = tasks(setup, file, terminal);
        DocumentSetup learned =
                setup.withTools(tasks.isEmpty() ? setup.tools() : setup.tools().withPast(tasks));
        // The tasks' words also rank the instructions, if there are any beside the tools.
        return tasks.isEmpty() || !ToolCatalogue.isBare(Objects.requireNonNull(setup.source()))
                ? learned.withPast(QuestionSource.read(file, Progress.NONE, terminal::note))
                : learned;
    }

    /** Empty unless the prompt has tools, and the file says which were used. */
    static ToolTasks tasks(DocumentSetup setup, Path file, Terminal terminal) {
        return Optional.ofNullable(setup.source())
                .flatMap(ToolCatalogue::in)
                .map(catalogue -> {
                    ToolTasks tasks = TaskFile.read(file, Progress.NONE, terminal::note);
                    ToolFindings.leftOut(KnownTasks.of(tasks, catalogue)).forEach(terminal::note);
                    return tasks;
                })
                .orElse(ToolTasks.NONE);
    }

    private DocumentSetup pinned(DocumentSetup setup) {
        if (loaded.isEmpty()) {
            return setup;
        }
        ToolCatalogue catalogue = Optional.ofNullable(setup.source())
                .flatMap(ToolCatalogue::in)
                .orElseThrow(() -> ToolPlans.noTools(setup.name()));
        return setup.withTools(setup.tools()
                .pinning(
                        loaded.stream()
                                .map(name -> catalogue
                                        .get(catalogue
                                                .find(name)
                                                .orElseThrow(() -> new InputException(
                                                        setup.name(), "has no tool \"" + name + "\"")))
                                        .name())
                                .toList(),
                        true));
    }
}
