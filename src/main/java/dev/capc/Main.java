package dev.capc;

import dev.capc.cli.Cli;
import dev.capc.cli.Terminal;
import dev.capc.gui.Launcher;
import dev.capc.pricing.Catalogue;
import dev.capc.support.io.KeptNumbers;
import dev.capc.text.token.Encoding;
import dev.capc.workspace.AppFolders;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** The entry point. It is not an Application, so that commands run without JavaFX and without a display. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        List<String> args = List.of(arguments);
        // The vocabulary takes longer to load than anything else, so it starts at once unless it may not be needed.
        if (args.isEmpty() || !args.get(0).matches("replay|record|models|-.*")) {
            Encoding.O200K.preload();
        }
        if (!args.isEmpty() && Cli.isCommand(args) && !args.get(0).startsWith("-")) {
            // The prices load while the arguments are parsed.
            new Thread(Catalogue::builtIn, "prices").start();
        }
        if (!Cli.isCommand(args)
                || List.of("analyze", "compress", "export", "report").contains(args.get(0))) {
            KeptNumbers.keepIn(AppFolders.config().resolve(KeptNumbers.FOLDER));
        }
        System.setProperty("java.awt.headless", "true");
        if (Cli.isCommand(args)) {
            System.exit(Cli.run(Terminal.system(), arguments));
        }
        System.exit(openWindow(args));
    }

    private static int openWindow(List<String> files) {
        Terminal terminal = Terminal.system();
        for (String file : files) {
            if (!new File(file).exists()) {
                terminal.note(file + ": no such file or command (see --help)");
                return Cli.BAD_INPUT;
            }
        }
        if (hasDisplay() && Launcher.open(files)) {
            return Cli.OK;
        }
        terminal.note("no display was found, so here is the analysis as text.");
        if (files.isEmpty()) {
            return Cli.run(
                    terminal,
                    "analyze",
                    AppFolders.sample(AppFolders.SAMPLE_DOCUMENT).toString(),
                    "--questions",
                    AppFolders.sample(AppFolders.SAMPLE_QUESTIONS).toString());
        }
        return files.stream()
                .mapToInt(file -> Cli.run(terminal, Cli.commandFor(Path.of(file))))
                .max()
                .orElse(Cli.OK);
    }

    private static boolean hasDisplay() {
        return System.getProperty("os.name").matches("(Windows|Mac).*")
                || !System.getenv().getOrDefault("DISPLAY", "").isBlank();
    }
}
