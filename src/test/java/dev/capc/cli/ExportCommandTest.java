package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
    private static final Path QUESTIONS = AppFolders.sample("support-handbook.questions.jsonl");

    @TempDir
    Path folder;

    private static Run export(Path out, Object... options) {
        return Run.capc(
                Stream.concat(Stream.of("export", Samples.HANDBOOK, "--ratio", 3, "--out", out), Stream.of(options))
                        .toArray());
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(UserFiles::name).sorted().toList();
        }
    }

    @Test
    void theKitPromisesWhatAnalyzeSaysAndCarriesItsLifetime() throws IOException {
        Path kit = folder.resolve("new/kit");
        JsonNode promised = export(kit, "--questions", QUESTIONS, "--ttl", "1h", "--lookup-tokens", 600, "--json")
                .json();
        JsonNode said = Run.capc(
                        "analyze",
                        Samples.HANDBOOK,
                        "--ratio",
                        3,
                        "--questions",
                        QUESTIONS,
                        "--ttl",
                        "1h",
                        "--lookup-tokens",
                        600,
                        "--json")
                .json()
                .at("/strategies/capcLookup");

        assertThat(List.of("costPerCall", "quality", "hitRate"))
                .allMatch(key -> promised.get(key).equals(said.get(key)));
        assertThat(names(kit))
                .containsExactly(
                        "README.md",
                        "capc-lookup.mjs",
                        "capc_lookup.py",
                        "passages.json",
                        "prefix.txt",
                        "request.json");
        JsonNode system = Json.parse("request", Files.readString(kit.resolve("request.json")))
                .at("/system/0");
        assertThat(system.at("/cache_control/ttl").asText()).isEqualTo("1h");
        assertThat(system.get("text").asText()).isEqualTo(Files.readString(kit.resolve("prefix.txt")));
        assertThat(Files.readString(kit.resolve("README.md")))
                .contains(NumberFormats.dollars(said.get("costPerCall").asDouble()));
    }

    @Test
    void itReplacesItsOwnKitWhole() throws IOException {
        Path kit = folder.resolve("kit");
        export(kit);
        Files.writeString(
                Files.createDirectory(kit.resolve("__pycache__")).resolve("capc_lookup.cpython-311.pyc"), "x");

        assertThat(export(kit, "--strategy", "query-aware").exit()).isZero();
        assertThat(Files.readString(kit.resolve("request.json"))).doesNotContain("cache_control");
        assertThat(names(kit)).doesNotContain("__pycache__");
        assertThat(names(folder)).containsExactly("kit");
    }

    @Test
    void itWritesNothingAmongOtherFiles() throws IOException {
        Files.writeString(folder.resolve("README.md"), "mine");
        export(folder).assertRefused("README.md", "no part of a kit");
        export(folder.resolve("README.md")).assertRefused("README.md", "is a file");
        assertThat(names(folder)).containsExactly("README.md");

        Path kit = folder.resolve("kit");
        export(kit);
        Files.writeString(kit.resolve("notes.txt"), "mine");
        export(kit).assertRefused("notes.txt");
    }

    @Test
    void aFailureLeavesTheEarlierKitAndNoNewOne() throws IOException {
        Path kit = folder.resolve("kit");
        export(kit);
        String before = Files.readString(kit.resolve("request.json"));

        export(kit, "--learn-from", folder.resolve("absent.txt")).assertRefused("absent.txt");
        export(folder.resolve("other"), "--strategy", "capc").assertRefused("--strategy");
        Run.capc("export", kit.resolve("prefix.txt"), "--ratio", 2, "--out", kit)
                .assertRefused("prefix.txt");
        assertThat(Files.readString(kit.resolve("request.json"))).isEqualTo(before);
        assertThat(names(folder)).containsExactly("kit");
    }

    @Test
    void aRequestBodyKeepsItsModelOrSaysThatItDoesNot() throws IOException {
        ObjectNode body = Json.object().put("model", "gpt-4o");
        body.putArray("messages").addObject().put("role", "system").put("content", Files.readString(Samples.HANDBOOK));
        Path file = Files.writeString(folder.resolve("body.json"), body.toString());
        Path kit = folder.resolve("kit");

        assertThat(Run.capc("export", file, "--ratio", 2, "--out", kit).out()).contains("on gpt-4o:");
        assertThat(Json.parse("request", Files.readString(kit.resolve("request.json")))
                        .path("model")
                        .asText())
                .isEqualTo("gpt-4o");
        assertThat(Run.capc("export", file, "--ratio", 2, "--out", kit, "--model", "gpt-4.1")
                        .err())
                .contains("named gpt-4o", "sends it to gpt-4.1");
        export(kit, "--model", "gpt-4o", "--emit", "bedrock").assertRefused("gpt-4o", "Bedrock");
    }

    @Test
    void analyzeEndsWithTheOptionsThatExportItsAdvice() {
        Path document = AppFolders.sample(AppFolders.SAMPLE_DOCUMENT);
        Path questions = AppFolders.sample(AppFolders.SAMPLE_QUESTIONS);
        String printed = Run.capc("analyze", document, "--questions", questions).out();
        String[] options = printed.substring(printed.lastIndexOf("--ratio"), printed.lastIndexOf(", with the same"))
                .replace(" --out FOLDER", "")
                .split(" ");

        JsonNode kit = Run.capc(Stream.concat(
                                Stream.of("export", document, "--questions", questions, "--out", folder, "--json"),
                                Stream.of(options))
                        .toArray())
                .json();

        JsonNode advice = Run.capc("analyze", document, "--questions", questions, "--json")
                .json()
                .get("recommendation");
        assertThat(List.of("strategy", "costPerMonth", "quality"))
                .allMatch(key -> kit.get(key).equals(advice.get(key)));
    }

    @Test
    void oneFileAtBothEndsIsCrossValidatedAndSaidToBe() throws IOException {
        Run run = export(folder, "--questions", QUESTIONS, "--learn-from", QUESTIONS);

        assertThat(run.err()).contains("cross-validated");
        assertThat(Files.readString(folder.resolve("README.md"))).contains("cross-validated");
    }
}
