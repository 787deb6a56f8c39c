package dev.capc.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.support.InputException;
import dev.capc.text.extract.DocumentReader;
import dev.capc.text.format.Formats;
import dev.capc.text.segment.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Texts put together at random from what segmenters and the role finder look for. {@code -Dcapc.fuzz=N} tries more. */
class SegmenterFuzzTest {
    private static final List<String> PIECES = List.of(
            "\n",
            "\n",
            "\n",
            "\n\n",
            " ",
            "    ",
            "\t",
            "\u00a0",
            "\u2028",
            "\u3000",
            "\u000b",
            "\u0085",
            "\u200b",
            "😀",
            "İ",
            "。",
            "「",
            "你是一个助手",
            "You are a clerk. ",
            "Never guess. ",
            "Otherwise, refuse. ",
            "Use only these:",
            "The ferry leaves at noon",
            "Dr. ",
            "1. ",
            "- ",
            "a) ",
            "# ",
            "## Examples",
            "# Rules",
            "Example 1:",
            "Q: ",
            "A: ",
            "User:",
            "---",
            "===",
            "+++",
            "title: x",
            "| a | b |",
            "|---|---|",
            "|",
            "```",
            "~~~",
            "`",
            "**",
            "*",
            "_",
            "{",
            "}",
            "[",
            "]",
            "(",
            ")",
            "\"",
            "'",
            "\\",
            ":",
            ",",
            ";",
            ".",
            "?",
            "{{name}}",
            "{{",
            "}}",
            "{% if x %}",
            "{% endif %}",
            "{{#each a}}",
            "{{/each}}",
            "<rules>",
            "</rules>",
            "<example>",
            "</example>",
            "<doc>",
            "</doc>",
            "<pre>",
            "</pre>",
            "<!--",
            "-->",
            "[a](b)",
            "{\"a\": ",
            "class A {",
            "def f():",
            "/*",
            "*/",
            "//",
            "src/a.py:12: x",
            "2026-01-02 INFO up",
            "a  1  2",
            "key: value",
            "key: |",
            "k = \"v\"",
            "&a ",
            "*a");

    static String text(Random random) {
        StringBuilder text = new StringBuilder();
        for (int left = 1 + random.nextInt(random.nextBoolean() ? 8 : 80); left > 0; left--) {
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            int luck = random.nextInt(60);
            text.append(
                    luck == 0
                            ? piece.repeat(2500 / piece.length())
                            : luck < 3 ? (piece + "\n").repeat(2 + random.nextInt(35)) : piece);
        }
        return text.toString();
    }

    /** The text as a file of each kind, bare and as a string inside a structure. */
    private static Map<String, String> files(String text) {
        String quoted = TextNode.valueOf(text).toString();
        return Map.of(
                "a.md",
                text,
                "prompt.txt",
                text,
                "a.py",
                text,
                "a.csv",
                text,
                "bare.yaml",
                text,
                "a.yaml",
                "prompt: |\n" + text.indent(2),
                "a.toml",
                "prompt = " + quoted,
                "a.json",
                "{\"notes\": [" + quoted + "]}",
                "request.json",
                "{\"system\": " + quoted + ", \"messages\": [], \"tools\": [{\"name\": \"t\", \"description\": "
                        + quoted + ", \"input_schema\": {}}]}");
    }

    @Test
    void anyTextIsCutWithoutLossAndCanBeCompressed(@TempDir Path folder) {
        Model model = Catalogue.builtIn().require(Catalogue.DEFAULT_MODEL);
        Map<String, String> failures = new TreeMap<>();
        for (int seed = 0; seed < Integer.getInteger("capc.fuzz", 25); seed++) {
            for (Map.Entry<String, String> file : files(
                            seed == 0 ? "Name:" + " ".repeat(2100) + "Date:\n" : text(new Random(seed)))
                    .entrySet()) {
                try {
                    SourceText source = DocumentReader.read(
                                    Files.writeString(folder.resolve(file.getKey()), file.getValue()))
                            .source();
                    Document document = Formats.split(source);
                    assertThat(IntStream.range(0, document.size())
                                    .mapToObj(document::text)
                                    .collect(Collectors.joining()))
                            .isEqualTo(source.text());
                    PreparedPrompt prompt = PreparedPrompt.of(DocumentSetup.of(source), model);
                    assertThat(prompt.tidiedTokens(model)).isNotNegative();
                    assertThat(((PreparedDocument) prompt)
                                    .compressor()
                                    .ranking()
                                    .text(50)
                                    .text()
                                    .length())
                            .isLessThanOrEqualTo(((PreparedDocument) prompt)
                                    .compressor()
                                    .indexed()
                                    .document()
                                    .text()
                                    .length());
                } catch (InputException refused) {
                    assertThat(refused).hasMessageContaining(file.getKey());
                } catch (IOException | RuntimeException | AssertionError | StackOverflowError e) {
                    failures.putIfAbsent(
                            e.getClass().getSimpleName() + " at "
                                    + Stream.of(e.getStackTrace())
                                            .filter(frame ->
                                                    frame.getClassName().startsWith("dev.capc"))
                                            .limit(2)
                                            .toList(),
                            "seed " + seed + ", " + file.getKey());
                }
            }
        }
        assertThat(failures).isEmpty();
    }
}
