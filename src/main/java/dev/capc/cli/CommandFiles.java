package dev.capc.cli;

import dev.capc.support.InputException;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.workspace.WorkspaceFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Refuses a command that would write over one of its inputs, before it does anything. */
final class CommandFiles {
    private static final String SAVE_WORKSPACE = "--save-workspace";

    /** The options that name what is written. Every other file on the command line is taken to be read. */
    private static final Set<String> WRITTEN =
            Set.of("--out", "--save", "--save-replies", "--log", SavePlanOption.NAME, SAVE_WORKSPACE);

    /** The {@code format} of our own file that each option writes. */
    private static final Map<String, String> FORMATS =
            Map.of(SAVE_WORKSPACE, "workspace", "--save", "hit-model", SavePlanOption.NAME, "plan");

    private CommandFiles() {}

    static void check(ParseResult parsed) {
        List<Path> read = new ArrayList<>();
        Map<String, Path> written = new LinkedHashMap<>();
        for (ParseResult command = parsed; command != null; command = command.subcommand()) {
            for (ArgSpec argument : command.matchedArgs()) {
                String name = argument instanceof OptionSpec option ? option.longestName() : "";
                files(argument).forEach(WRITTEN.contains(name) ? file -> written.put(name, file) : read::add);
            }
        }
        if (written.isEmpty()) {
            return;
        }
        OverwriteGuard guard = new OverwriteGuard().protect(read);
        read.stream()
                .filter(WorkspaceFile::recognises)
                .forEach(file -> guard.protect(WorkspaceFile.read(file).files()));
        written.forEach((option, target) -> {
            guard.check(target, input -> option.equals(SAVE_WORKSPACE) && WorkspaceFile.recognises(input));
            String format = FORMATS.get(option);
            if (format != null) {
                OverwriteGuard.requireKind(
                        target,
                        "a " + format.replace('-', ' '),
                        Pattern.compile("\"format\"\\s*:\\s*\"capc-" + format + "\"")
                                .asPredicate());
            }
            written.forEach((other, file) -> {
                if (!other.equals(option) && OverwriteGuard.isSame(file, target)) {
                    throw new InputException(target.toString(), "is named by both " + option + " and " + other);
                }
            });
        });
    }

    private static Stream<Path> files(ArgSpec argument) {
        boolean namesFile = argument.auxiliaryTypes()[0] == Path.class
                || argument.paramLabel().contains("FILE");
        return namesFile
                ? argument.originalStringValues().stream().map(value -> new File(value).toPath())
                : Stream.empty();
    }
}
