package dev.capc.document.tools;

import dev.capc.log.read.LogSniffer;
import dev.capc.pricing.Catalogue;
import dev.capc.quality.read.QuestionFile;
import dev.capc.quality.read.QuestionRow;
import dev.capc.replay.LoggedTasks;
import dev.capc.replay.Replay;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.tools.ToolTasks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Reads tasks from a file of questions that has a column of tools, or from a log's tool calls. */
public final class TaskFile {
    /** More would slow every plan and swell the workspace, for no gain. */
    private static final int MOST = 20_000;

    private static final String TOOLS =
            "(expected|gold|needed|used)?(tools?|toolnames?|toolcalls|functions?)(used|needed|called)?\\d*";

    private TaskFile() {}

    /**
     * Empty when the file names no tools.
     *
     * @param notes is told of whatever was left out
     */
    public static ToolTasks read(Path file, Progress progress, Consumer<String> notes) {
        String name = UserFiles.name(file);
        ToolTasks read;
        if (Files.isDirectory(file) || (!QuestionFile.recognises(file) && LogSniffer.recognises(file))) {
            read = LoggedTasks.in(
                    name,
                    Replay.of(file, Catalogue.builtIn(), LocalDate.now(ZoneOffset.UTC), progress)
                            .conversations());
        } else if (QuestionFile.isStructured(file)) {
            read = new ToolTasks(
                    name,
                    QuestionRow.read(file, notes, "tools", "tool").stream()
                            .map(row -> new ToolTasks.Task(
                                    row.question(), row.items(TOOLS, cell -> Arrays.stream(cell.split("[|,;\\s]+")))))
                            .toList(),
                    false);
        } else {
            return ToolTasks.NONE;
        }
        List<ToolTasks.Task> tasks = read.tasks();
        if (tasks.stream().allMatch(task -> task.tools().isEmpty())) {
            return ToolTasks.NONE;
        }
        if (tasks.size() > MOST) {
            notes.accept(name + ": only the last " + NumberFormats.count(MOST) + " of "
                    + NumberFormats.count(tasks.size(), "task") + " are used.");
        }
        return new ToolTasks(name, tasks.subList(Math.max(0, tasks.size() - MOST), tasks.size()), read.logged());
    }
}
