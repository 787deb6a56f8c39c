package dev.capc.bench;

import dev.capc.compress.role.Role;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Shortened;
import dev.capc.text.SourceText;
import dev.capc.text.extract.DocumentReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** For each folder of Markdown files: how many are read as instructions, and how many of their rules are kept at r = 2. */
public final class RolesBenchmark {
    private static final Pattern RULE = Pattern.compile("(?i)\\b(never|must|always|do not)\\b");

    private RolesBenchmark() {}

    public static void main(String[] folders) throws IOException {
        for (String folder : folders) {
            List<Path> files;
            try (Stream<Path> all = Files.walk(Path.of(folder))) {
                files = all.filter(file -> file.toString().matches(".*\\.mdx?")
                                && !UserFiles.start(file).isBlank())
                        .sorted()
                        .toList();
            }
            int instructions = 0;
            long rules = 0;
            long kept = 0;
            for (Path file : files) {
                SourceText source = DocumentReader.read(file).source();
                Shortened text = Shortened.of(source);
                instructions += text.share(Role.INSTRUCTIONS) > 0.5 ? 1 : 0;
                rules += RULE.matcher(source.text()).results().count();
                kept += RULE.matcher(text.prompt()
                                .compressor()
                                .ranking()
                                .text(text.prompt().compressor().indexed().tokens() / 2)
                                .text())
                        .results()
                        .count();
            }
            System.out.printf(
                    "%s: %d of %d files are mostly instructions; %d of %d rules kept%n",
                    folder, instructions, files.size(), kept, rules);
        }
    }
}
