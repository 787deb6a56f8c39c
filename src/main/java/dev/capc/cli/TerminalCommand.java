package dev.capc.cli;

import dev.capc.text.SourceText;
import dev.capc.text.extract.DocumentReader;
import java.nio.file.Path;
import java.util.concurrent.Callable;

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
}
