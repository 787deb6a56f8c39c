package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.capc.support.io.Json;
import dev.capc.testing.Run;
import dev.capc.text.token.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompressCommandTest {
    private static final String BACKGROUND = """
      The ferry line began in 1921 with one wooden steamer. Its five boats now cross the sound every day of the year.

      The oldest pier was rebuilt in granite after a storm. A museum of ship models occupies the former ticket hall.

      The cafe on the upper deck bakes its own rye bread. Gulls follow the evening boat as far as the lighthouse.
      """;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private String halved(String name, String text) throws IOException {
        Run run = Run.capc("compress", file(name, text), "--ratio", 2);
        assertThat(run.exit()).as(run.err()).isZero();
        return run.out();
    }

    @Test
    void rulesBeforeAndAfterTheBackgroundStayAndWhatWentIsListed() throws IOException {
        Path file = file(
                "ferry.md",
                "You answer questions about a ferry.\n\n" + BACKGROUND
                        + "\nAlways reply in Danish. Otherwise, say nothing.\n");
        Run run = Run.capc("compress", file, "--ratio", 50);
        assertThat(run.out())
                .isEqualTo("You answer questions about a ferry.\n\nAlways reply in Danish. Otherwise, say nothing.\n");
        assertThat(run.err())
                .contains(
                        "reached",
                        "cannot be shorter",
                        "100% instructions",
                        "Gulls follow the evening boat as far as the lighthouse.");
        JsonNode json = Run.capc("compress", file, "--ratio", 50, "--json").json();
        assertThat(json.path("droppedInstructions")).hasSize(6);
        assertThat(json.path("realRatio").asDouble()).isBetween(3.0, 10.0);
        assertThat(Run.capc("compress", file, "--ratio", 1).err()).doesNotContain("Dropped");
    }

    @Test
    void theRoleCanBeGiven() throws IOException {
        Path file = file(
                "ferry.md", BACKGROUND + "\nNever smoke on deck. Always keep dogs on a lead. Do not feed the gulls.\n");
        assertThat(Run.capc("compress", file, "--ratio", 6, "--role", "instructions")
                        .out())
                .contains("Never smoke", "Always keep", "Do not feed");
        JsonNode reference = Run.capc("compress", file, "--ratio", 6, "--role", "reference", "--json")
                .json();
        assertThat(reference.path("realRatio").asDouble()).isGreaterThanOrEqualTo(6);
        assertThat(reference.path("droppedInstructions")).isEmpty();
        assertThat(Run.capc("compress", file, "--ratio", 2, "--role", "examples")
                        .out()
                        .strip()
                        .split("\n\n"))
                .isSubsetOf(Files.readString(file).strip().split("\n\n"));
    }

    @Test
    void pinsAndDropsMatchAsTheyAreWrittenAndIdleOnesAreReported() throws IOException {
        Path file = file("ferry.md", "You are a ferry guide.\n\n" + BACKGROUND);
        assertThat(Run.capc("compress", file, "--ratio", 50, "--pin", "gulls").out())
                .contains("Gulls follow");
        Run.capc("compress", file, "--ratio", 2, "--pin", "GULLS").assertRefused("ferry.md", "GULLS");
        Run.capc("compress", file, "--ratio", 2, "--drop", "gulls").assertRefused("ferry.md", "gulls");
        assertThat(Run.capc("compress", file, "--ratio", 1, "--drop", "ferry guide")
                        .err())
                .contains("Dropped from the instructions", "You are a ferry guide.");
        assertThat(Run.capc(
                                "compress",
                                file("rows.csv", "pier,boat\n1,Tern\n2,Skua\n"),
                                "--ratio",
                                1,
                                "--pin",
                                "Tern",
                                "--drop",
                                "Tern")
                        .err())
                .contains("\"Tern\" drops nothing");
    }

    @Test
    void aClosedListStaysWithItsRule() throws IOException {
        String list =
                "These are the only ports that we serve:\n\n- Rønne\n- Ystad\n- Køge\n- Sassnitz\n- Visby\n- Gedser\n\nDecline any other port.\n";
        assertThat(halved("ports.md", list)).isEqualTo(list);
    }

    @Test
    void aTemplateKeepsItsPlaceholdersBlocksAndTags() throws IOException {
        String block = "{% if delay %}\nThe boat is late. The wind is to blame.\n{{ delay }}\n{% endif %}\n";
        assertThat(halved(
                        "guide.txt",
                        "You are a ferry guide.\n" + block + "\n<history>\n" + BACKGROUND
                                + "</history>\n\nPassenger: ${name} asks {question}\n"))
                .contains(block, "<history>\n", "</history>\n", "${name} asks {question}")
                .hasSizeLessThan(BACKGROUND.length());
    }

    @Test
    void examplesGoWhole() throws IOException {
        List<String> examples = IntStream.range(1, 7)
                .mapToObj(i -> "Input: Boat " + i + " is late. What now?\nThought: Delay " + i
                        + " is short.\nOutput: wait-" + i)
                .toList();
        List<String> kept = List.of(halved(
                        "shots.txt",
                        "Classify each message.\n\n" + String.join("\n\n", examples)
                                + "\n\nInput: {{message}}\nThought:")
                .split("\n\n"));
        assertThat(kept).startsWith("Classify each message.").endsWith("Input: {{message}}\nThought:");
        assertThat(kept.subList(1, kept.size() - 1)).hasSizeBetween(1, 3).isSubsetOf(examples);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"[%s]", "{\"tools\":[{\"functionDeclarations\":[%s]}]}", "```json\n[%s,] // all of them\n```"})
    void toolsKeepTheirUnitsAndWarnings(String shape) throws IOException {
        String tool = """
        {"name":"hold","description":"Holds a boat. Crews hear of it over the radio. Never hold one twice.",
         "parameters":{"type":"object","properties":{"wait":{"type":"integer","description":"How long. In seconds. Defaults to 60."}}}}""";
        Run run = Run.capc("compress", file("tools.json", shape.formatted(tool)), "--ratio", 2);
        assertThat(run.json().findValuesAsText("description"))
                .containsExactly("Holds a boat. Never hold one twice.", "How long. In seconds. Defaults to 60.");
    }

    @Test
    void aBareChatKeepsItsRulesAndTurns() throws IOException {
        ArrayNode chat = Json.MAPPER.createArrayNode();
        chat.addObject()
                .put("role", "system")
                .put("content", "# Rules\n\nNever quote a fare.\n\n# History\n\n" + BACKGROUND);
        chat.addObject().put("role", "user").put("content", "Hello. When is the next boat?");
        JsonNode kept = Run.capc("compress", file("chat.json", chat.toString()), "--ratio", 2)
                .json();
        assertThat(kept.at("/0/content").asText())
                .startsWith("# Rules\n\nNever quote a fare.")
                .hasSizeLessThan(BACKGROUND.length() / 2);
        assertThat(kept.path(1)).isEqualTo(chat.path(1));
    }

    @Test
    void tidyTakesOutPaddingAndSaysWhatItSaved() throws IOException {
        Path file = file(
                "padded.md",
                "Fares   are fixed.  \n\n\n\n```json\n{\n    \"adult\": 12,\n    \"note\": \"a  b\"\n}\n```\n");
        Run run = Run.capc("compress", file, "--tidy");
        assertThat(run.out()).isEqualTo("Fares are fixed.\n\n```json\n{\"adult\":12,\"note\":\"a  b\"}\n```\n");
        assertThat(run.err()).contains("Tidied from");
        JsonNode json = Run.capc("compress", file, "--tidy", "--json", "--model", "gpt-4o")
                .json();
        assertThat(json.path("tokens").asInt()).isEqualTo(Encoding.O200K.count(Files.readString(file)));
        assertThat(json.path("compressedTokens").asInt()).isEqualTo(Encoding.O200K.count(run.out()));
        assertThat(Run.capc("compress", file, "--tidy", "--emit", "anthropic")
                        .json()
                        .at("/system/0/text")
                        .asText())
                .isEqualTo(run.out());
        assertThat(Run.capc("compress", file, "--ratio", 1).out()).isEqualTo(Files.readString(file));
        Run.capc("compress", file).assertRefused("--ratio or --tidy");
        Run.capc("compress", file, "--tidy", "--ratio", 2).assertRefused("--ratio or --tidy");
    }

    @ParameterizedTest
    @CsvSource({"anthropic,/system/0/text", "gemini,/systemInstruction/parts/0/text", "bedrock,/system/0/text"})
    void everyProvidersRequestHoldsTheText(String format, String place) throws IOException {
        Path file = file("ferry.md", "Never quote a fare.\n\n" + BACKGROUND);
        assertThat(Run.capc("compress", file, "--ratio", 50, "--emit", format)
                        .json()
                        .at(place)
                        .asText())
                .isEqualTo("Never quote a fare.\n");
    }

    @Test
    void pastQuestionsDecideWhatStays() throws IOException {
        Path file = file("ferry.md", BACKGROUND);
        Path past = file(
                "asked.csv",
                "question,answer\n"
                        + IntStream.range(0, 30)
                                .mapToObj(i -> "How far do gulls follow boat " + i + "?,the lighthouse\n")
                                .collect(Collectors.joining()));
        assertThat(Run.capc("compress", file, "--ratio", 3, "--role", "reference")
                        .out())
                .doesNotContain("Gulls");
        Run learned = Run.capc("compress", file, "--ratio", 3, "--role", "reference", "--learn-from", past);
        assertThat(learned.out()).as(learned.err()).contains("Gulls");
        assertThat(learned.err()).contains("Ranked by 30 past questions");
    }
}
