package dev.capc.cli;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.UserFiles;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Copies the sample files, which the guides use, into a folder. Files that are there already stay as they are.")
final class SamplesCommand extends TerminalCommand {
    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "Default: samples.")
    Path folder = Path.of("samples");

    SamplesCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        List<Path> missing = missing(AppFolders.samples());
        for (Path name : missing) {
            Path target = folder.resolve(name);
            try {
                Files.createDirectories(target.resolveSibling(""));
            } catch (IOException e) {
                throw InputException.of(target, e);
            }
            UserFiles.write(target, UserFiles.bytes(AppFolders.samples().resolve(name), Limits.DOCUMENT_BYTES));
        }
        terminal.out()
                .print((missing.isEmpty() ? "The samples are already in " : "Copied the samples to ") + folder
                        + ". Its README.md describes them.\n");
        return Cli.OK;
    }

    private List<Path> missing(Path samples) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(folder.toString(), "is a file, not a folder");
        }
        try (Stream<Path> files = Files.walk(samples, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(Files::isRegularFile)
                    .map(samples::relativize)
                    .filter(name -> !Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                    .toList();
        } catch (IOException e) {
            throw InputException.of(samples, e);
        }
    }
}
