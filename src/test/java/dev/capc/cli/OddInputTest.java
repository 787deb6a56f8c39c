package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.document.DocumentSetup;
import dev.capc.document.RankedPrompt;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.LiteLlmPrices;
import dev.capc.quality.read.QuestionFile;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.text.extract.DocumentReader;
import dev.capc.text.token.Encoding;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.HitModelStore;
import dev.capc.workspace.WorkspaceFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the input, a command gives a result or a one-line refusal. */
@Tag("slow")
class OddInputTest {
    @TempDir
    Path folder;

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static Stream<Arguments> oddTexts() {
        return Stream.of(
                Arguments.of("one long line", "lorem ipsum dolor sit amet ".repeat(12_000)),
                Arguments.of("one long word", "x".repeat(100_000)),
                Arguments.of("emoji", "🙂🚚📦 ".repeat(3000)),
                Arguments.of("right to left", "המשלוח יגיע מחר בבוקר. هل وصل الطرد إلى الخزانة؟ ".repeat(400)),
                Arguments.of("only rules", "---\n".repeat(5000)),
                Arguments.of("open brackets", "{\n".repeat(5000)),
                Arguments.of("deep headings", "# a\n## b\n### c\n".repeat(1000)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("oddTexts")
    void oddTextIsCountedExactlyAndCompressedWithinBudget(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name + ".txt"), text);
        int tokens = Encoding.O200K.count(text);
        assertThat(Run.capc("analyze", file, "--model", "gpt-4o", "--json")
                        .json()
                        .path("tokens")
                        .asInt())
                .isEqualTo(tokens);
        Run compress = Run.capc("compress", file, "--model", "gpt-4o", "--ratio", 3);
        assertThat(Encoding.O200K.count(compress.out())).as(compress.err()).isBetween(tokens / 4, tokens / 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void theLocaleChangesNothing(String tag) {
        Supplier<List<String>> outputs = () -> Stream.of(
                        Run.capc(
                                "report",
                                Samples.HANDBOOK,
                                "--questions",
                                Samples.QUESTIONS,
                                "--ratio",
                                "2.5",
                                "--model",
                                "GEMINI-2.5-PRO"),
                        Run.capc(
                                "compress",
                                Samples.HANDBOOK,
                                "--ratio",
                                "2.5",
                                "--emit",
                                "openai",
                                "--method",
                                "beginning"),
                        Run.capc("boundary", AppFolders.sample("assistant-prompt"), "--mode", "aligned", "--json"))
                .peek(run -> assertThat(run.exit()).as(run.err()).isZero())
                .map(Run::out)
                .toList();
        List<String> usual = outputs.get();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertThat(outputs.get()).isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void jsonPastTheNestingLimitIsRefused() throws IOException {
        Path deep =
                Files.writeString(folder.resolve("deep.json"), "{\"tools\":" + "[".repeat(501) + "]".repeat(501) + "}");
        Run.capc("analyze", deep).assertRefused("deep.json", "500");
        Run.capc("analyze", Samples.HANDBOOK, "--questions", deep).assertRefused("deep.json", "500");
    }

    @Test
    void aBrokenCatalogueIsNotPassedOffAsProse() throws IOException {
        String whole = UserFiles.text(AppFolders.sample("support-tools.json"));
        Run.capc("analyze", Files.writeString(folder.resolve("tools.json"), whole.substring(0, 3000)))
                .assertRefused("tools.json", "line");
    }

    @Test
    void noMutationMakesAReaderThrowAnythingButOurOwnError() throws IOException {
        Consumer<Path> document = file -> RankedPrompt.of(
                        DocumentSetup.of(DocumentReader.read(file).source()), Samples.SONNET, Progress.NONE)
                .scale(Samples.SONNET);
        mutate("a.md", utf8(Samples.awkwardText(1, 80)), document);
        mutate("a.py", utf8(Samples.awkwardText(2, 80)), document);
        mutate(
                "a.html",
                utf8("<html><meta charset=latin1><h1>A</h1><table><tr><td>é<td>b</table><ul><li>c<pre>d</pre></ul>"),
                document);
        mutate("a.pdf", Samples.pdf("", "One line.", "Another."), document);
        mutate("a.docx", Samples.docx("<w:p><w:r><w:t>A fee.</w:t></w:r></w:p>"), document);
        mutate(
                "a.json",
                utf8(
                        "{\"model\":\"claude\",\"system\":\"Be kind. Be brief.\",\"tools\":[{\"name\":\"t\",\"description\":\"A. B.\","
                                + "\"input_schema\":{\"properties\":{\"p\":{\"description\":\"C.\"}}}}],\"messages\":[{\"role\":\"user\",\"content\":[{\"text\":\"Hi\"}]}]}"),
                document);
        mutate(
                "q.jsonl",
                utf8("{\"question\":\"a\",\"answers\":[\"b\",1],\"evidence\":[\"c\"]}\n"),
                QuestionFile::read);
        mutate("q.csv", utf8("Title\nquestion;answers\n\"a;b\";\"[\"\"c\"\"]\"\n"), QuestionFile::read);
        mutate(
                "p.json",
                utf8(
                        "{\"m\":{\"litellm_provider\":\"openai\",\"input_cost_per_token\":1e-6,\"output_cost_per_token\":2e-6}}"),
                file -> LiteLlmPrices.read(file, Catalogue.builtIn(), LocalDate.EPOCH));
        mutate("hit.json", UserFiles.resource(Samples.class, "/released/hit-model-1.json"), HitModelStore::read);
        mutate("a.capc", UserFiles.resource(Samples.class, "/released/workspace-1.capc"), WorkspaceFile::read);
    }

    private void mutate(String name, byte[] original, Consumer<Path> reader) throws IOException {
        Random random = new Random(name.hashCode());
        byte[] marks = utf8("{}[]\",:;<>\\\n\r\0-9e.n ");
        int refused = 0;
        reader.accept(Files.write(folder.resolve(name), original));
        for (int trial = 0; trial < 150; trial++) {
            byte[] bytes = Arrays.copyOf(original, trial % 5 == 0 ? trial * original.length / 150 : original.length);
            for (int edit = random.nextInt(3); edit >= 0 && bytes.length > 0; edit--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? marks[random.nextInt(marks.length)] : (byte) random.nextInt();
            }
            try {
                reader.accept(Files.write(folder.resolve(name), bytes));
            } catch (InputException e) {
                assertThat(e.getMessage()).contains(name).doesNotContain("\n");
                refused++;
            }
        }
        assertThat(refused).as(name).isPositive();
    }
}
