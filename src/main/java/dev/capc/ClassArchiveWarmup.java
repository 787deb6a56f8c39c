package dev.capc;

import dev.capc.cli.Cli;
import dev.capc.cli.Terminal;
import dev.capc.gui.Launcher;
import dev.capc.support.io.CheckedFile;
import dev.capc.support.io.KeptNumbers;
import dev.capc.text.token.Encoding;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.util.List;

/** For a build: prepares the vocabulary and the sample's ranking, and loads the usual classes for the archive. */
public final class ClassArchiveWarmup {
    private static final long WINDOW_MILLISECONDS = 12_000;

    private ClassArchiveWarmup() {}

    /** With any argument, it also opens the window for a moment. */
    public static void main(String[] arguments) throws InterruptedException, IOException {
        Encoding.prepare();
        KeptNumbers.keepIn(CheckedFile.besideProgram(KeptNumbers.FOLDER));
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
