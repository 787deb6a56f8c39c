package dev.capc.cli;

import dev.capc.text.SourceText;
import dev.capc.text.extract.DocumentReader;
import dev.capc.tools.ToolCatalogue;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** A command. Subclasses have a constructor that takes only the terminal, and return the exit code. */
abstract class TerminalCommand implements Callable<Integer> {
    final Terminal terminal;

    TerminalCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Reads a document, and passes on whatever had to be guessed. */
    SourceText read(Path file) {
        DocumentReader.Read read = DocumentReader.read(file);
        read.notes().forEach(terminal::note);
        return read.source();
    }

    /** Several files must be tool catalogues, and are read as one. */
    SourceText read(Path file, List<Path> more) {
        return more.isEmpty()
                ? read(file)
                : ToolCatalogue.merge(Stream.concat(Stream.of(file), more.stream())
                        .map(this::read)
                        .toList());
    }
}
