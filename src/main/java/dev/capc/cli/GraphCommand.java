package dev.capc.cli;

import dev.capc.text.InputException;
import picocli.CommandLine.Command;

@Command(description = "Not built yet.")
final class GraphCommand extends TerminalCommand {
    GraphCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        throw new InputException("this command is not built yet");
    }
}
