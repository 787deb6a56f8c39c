package dev.capc.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.report.Glossary;
import dev.capc.support.io.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    @Test
    void theGlossaryIsTheWindows() {
        assertThat(UserFiles.text(Path.of("docs/glossary.md"))
                        .lines()
                        .filter(line -> line.startsWith("| "))
                        .skip(2))
                .containsExactlyElementsOf(Glossary.terms().entrySet().stream()
                        .map(term -> "| " + term.getKey() + " | " + term.getValue() + " |")
                        .toList());
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            LINK.matcher(UserFiles.text(page)).results().forEach(link -> {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page + ": " + link.group());
                }
            });
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(UserFiles.text(Path.of("README.md")))
                .contains(pages().stream()
                        .skip(1)
                        .map(page -> "(" + page.toString().replace('\\', '/') + ")")
                        .toList());
    }

    /** The README first. */
    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            files.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    /** As GitHub makes them from headings. */
    private static List<String> anchors(Path page) {
        return UserFiles.text(page)
                .lines()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }
}
