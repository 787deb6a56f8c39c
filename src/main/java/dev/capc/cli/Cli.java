package dev.capc.cli;

import dev.capc.support.InputException;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.SourceKind;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line: picks the command, and turns every failure into one line and an exit code. */
@Command(
        name = "capc",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Cli.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = true,
        description = "Finds the cheapest way to send a prompt, and shows what that loses.")
public final class Cli implements Runnable {
    public static final int OK = 0;
    public static final int GATE_FAILED = 1;
    public static final int BAD_INPUT = 2;
    private static final int INTERNAL_ERROR = 70;

    private static final Map<String, Class<?>> COMMANDS = commands();

    private Cli() {}

    private static Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("analyze", AnalyzeCommand.class);
        commands.put("compress", CompressCommand.class);
        commands.put("export", ExportCommand.class);
        commands.put("boundary", BoundaryCommand.class);
        commands.put("replay", ReplayCommand.class);
        commands.put("record", RecordCommand.class);
        commands.put("compare", CompareCommand.class);
        commands.put("probe", ProbeCommand.class);
        commands.put("measure", MeasureCommand.class);
        commands.put("graph", GraphCommand.class);
        commands.put("report", ReportCommand.class);
        commands.put("models", ModelsCommand.class);
        commands.put("samples", SamplesCommand.class);
        return commands;
    }

    /** Whether the arguments ask for a command, as against files to open in the window. */
    public static boolean isCommand(List<String> args) {
        return !args.isEmpty()
                && (COMMANDS.containsKey(args.get(0)) || args.stream().anyMatch(arg -> arg.startsWith("-")));
    }

    /** The command that prints what the window would show for a file. */
    public static String[] commandFor(Path file) {
        String path = file.toString();
        return switch (SourceKind.of(file)) {
            case WORKSPACE -> new String[] {"report", "--text", path};
            case RESULTS -> new String[] {"measure", "--results", path};
            case GRAPH -> new String[] {"graph", "profile", path};
            case LOG -> new String[] {"replay", path};
            case VERSIONS -> new String[] {"boundary", path};
            case DOCUMENT, GRAPH_QUESTIONS -> new String[] {"analyze", path};
        };
    }

    public static int run(Terminal terminal, String... args) {
        CommandLine line = new CommandLine(new Cli(), new CommandLine.IFactory() {
            @Override
            public <K> K create(Class<K> type) throws Exception {
                return TerminalCommand.class.isAssignableFrom(type)
                        ? type.getDeclaredConstructor(Terminal.class).newInstance(terminal)
                        : CommandLine.defaultFactory().create(type);
            }
        });

        // Describing a command is slow, so only the one that is asked for is described.
        boolean known = args.length > 0 && COMMANDS.containsKey(args[0]);
        COMMANDS.forEach((name, type) -> {
            if (!known || name.equals(args[0])) {
                line.addSubcommand(name, type);
            }
        });
        // Set last, so that the commands do not inherit it.
        line.getCommandSpec()
                .usageMessage()
                .footer(
                        "%nWith no command, `capc [FILE...]` opens the window. `capc COMMAND --help` lists a command's options, with their defaults in brackets.");
        line.setOut(terminal.out())
                .setErr(terminal.err())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
        line.setExecutionStrategy(parsed -> {
            try {
                CommandFiles.check(parsed);
            } catch (InputException refused) {
                return refuse(terminal, refused.getMessage());
            }
            return new CommandLine.RunLast().execute(parsed);
        });
        line.setParameterExceptionHandler((problem, given) -> refuse(terminal, problem.getMessage() + " (see --help)"));
        line.setExecutionExceptionHandler((problem, command, parsed) -> {
            if (problem instanceof InputException refused) {
                return refuse(terminal, refused.getMessage());
            }
            problem.printStackTrace(terminal.err());
            return INTERNAL_ERROR;
        });
        try {
            int exit = line.execute(args);
            // A PrintWriter keeps its failures to itself until it is asked.
            return terminal.out().checkError()
                    ? refuse(terminal, "stdout: the result could not be written in full")
                    : exit;
        } catch (OutOfMemoryError e) {
            return refuse(terminal, "the input needs more memory than Java was given; raise -Xmx in JAVA_TOOL_OPTIONS");
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private static int refuse(Terminal terminal, String message) {
        terminal.note(message);
        return BAD_INPUT;
    }

    @Override
    public void run() {
        throw new InputException("a command is needed (see --help)");
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {AppFolders.nameAndVersion()};
        }
    }
}
