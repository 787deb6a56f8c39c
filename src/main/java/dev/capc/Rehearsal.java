package dev.capc;

import dev.capc.cli.Cli;
import dev.capc.cli.Terminal;
import dev.capc.workspace.AppFolders;

/** Runs the usual commands once, so that a build can archive the classes that they load. Not for users. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) {
        String sample = AppFolders.sample(AppFolders.SAMPLE_DOCUMENT).toString();
        Cli.run(Terminal.system(), "analyze", sample, "--json");
        Cli.run(Terminal.system(), "compress", sample, "--ratio", "3");
    }
}
