package dev.capc;

import dev.capc.cli.Cli;
import dev.capc.cli.Terminal;
import dev.capc.gui.Launcher;
import dev.capc.workspace.AppFolders;
import java.util.List;

/** Does the usual things once, so that a build can archive the classes that they load. Not for users. */
public final class ClassArchiveWarmup {
    private static final long WINDOW_MILLISECONDS = 12_000;

    private ClassArchiveWarmup() {}

    /** With any argument, it also opens the window for a moment. */
    public static void main(String[] arguments) throws InterruptedException {
        String sample = AppFolders.sample(AppFolders.SAMPLE_DOCUMENT).toString();
        Cli.run(Terminal.system(), "analyze", sample, "--json");
        Cli.run(
                Terminal.system(),
                "analyze",
                sample,
                "--questions",
                AppFolders.sample(AppFolders.SAMPLE_QUESTIONS).toString());
        Cli.run(Terminal.system(), "compress", sample, "--ratio", "3");
        Cli.run(
                Terminal.system(),
                "boundary",
                AppFolders.sample("assistant-prompt").toString());
        Cli.run(
                Terminal.system(),
                "replay",
                AppFolders.sample("agent-traffic.jsonl").toString(),
                "--json");
        Cli.run(
                Terminal.system(),
                "replay",
                AppFolders.sample("coding-agent.jsonl.gz").toString(),
                "--bill",
                "--json");
        Cli.run(
                Terminal.system(),
                "replay",
                AppFolders.sample("coding-agent.jsonl.gz").toString(),
                "--json");
        Cli.run(
                Terminal.system(),
                "graph",
                "ingest",
                AppFolders.sample("graph/graph.json").toString());
        if (arguments.length > 0) {
            Thread window = new Thread(() -> Launcher.open(List.of()));
            window.start();
            window.join(WINDOW_MILLISECONDS);
        }
        System.exit(0);
    }
}
