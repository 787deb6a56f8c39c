package dev.capc.text.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Samples;
import dev.capc.testing.SharedData;
import dev.capc.testing.Shortened;
import dev.capc.text.SourceText;
import dev.capc.text.extract.DocumentReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;

/** Whatever is kept of a structured file is read again by a parser of its format. */
class FormatsTest {
    private static final String PROMPT =
            "You are a guide. The line began in 1921.\n\nIts motto: \"Calm seas\" was the founder's. The pier is #2 in size. Never quote a fare. Task: {{ task }}";

    private static JsonNode yaml(String text) {
        return Json.MAPPER.valueToTree(new Load(LoadSettings.builder().build()).loadFromString(text));
    }

    private static JsonNode toml(String text) {
        try {
            return new TomlMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new AssertionError(text, e);
        }
    }

    private static List<List<String>> csv(String text, char separator) {
        try (CSVParser parser = CSVParser.parse(
                text, CSVFormat.DEFAULT.builder().setDelimiter(separator).get())) {
            return parser.stream().map(CSVRecord::toList).toList();
        } catch (IOException e) {
            throw new AssertionError(text, e);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LITERAL", "FOLDED", "SINGLE_QUOTED", "DOUBLE_QUOTED", "PLAIN"})
    void aPromptInYamlIsShortenedInPlaceHoweverItIsQuoted(ScalarStyle style) {
        Dump dump = new Dump(DumpSettings.builder()
                .setDefaultScalarStyle(style)
                .setDefaultFlowStyle(FlowStyle.BLOCK)
                .setWidth(40)
                .build());
        for (int seed = 0; seed < 25; seed++) {
            String prompt = seed == 0 ? PROMPT : PROMPT + "\n\n" + Samples.awkwardText(seed, 40);
            String file = "# Settings 🙂\n"
                    + dump.dumpToString(
                            new TreeMap<>(Map.of("agent", Map.of("system_prompt", prompt), "model", "small")));
            List<String> versions = Shortened.of("agent.yaml", file).atEveryRatio();
            assertThat(versions).startsWith(file).hasSizeGreaterThan(1);
            for (String version : versions) {
                assertThat(yaml(version).at("/agent/system_prompt").asText())
                        .as(version)
                        .contains("You are a guide.", "Never quote a fare.", "{{ task }}");
                assertThat(yaml(version).path("model").asText()).isEqualTo("small");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"'''\n%s\n'''", "\"\"\"\n%s\"\"\""})
    void aPromptInTomlIsShortenedInPlace(String quoting) {
        Shortened file = Shortened.of(
                "agent.toml", "# A \"note\n[agent]\nprompt = " + quoting.formatted(PROMPT) + "\nretries = [1, 2]\n");
        for (String version : file.atEveryRatio()) {
            assertThat(toml(version).at("/agent/prompt").asText()).contains("Never quote a fare.", "{{ task }}");
            assertThat(toml(version).at("/agent/retries")).hasSize(2);
        }
        assertThat(file.least()).doesNotContain("1921");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tasks.yaml|first:\n  text: Study {topic} today. The pier is old.\nsecond:\n  text: Never quote a fare.\n",
                "bot.yaml|intents:\n  - reply: Hello there. The boat is new. The pier is old.\n  - reply: Never quote a fare.\n",
                "fenced.yaml|```yaml\nprompt: You are a guide. The pier is old. Never quote a fare.\n```\n",
                "guide.xml|<prompt>\n<history>\nThe pier is old.\n</history>\n<rule>Never quote a fare.</rule>\n</prompt>\n",
                "guide.py|def since():\n    return 1921\n\nGUIDE_PROMPT = '''Be brief.\n\nNever quote a fare.'''\n"
            })
    void aPromptIsFoundWhereverItIsKept(String nameAndText) {
        String[] file = nameAndText.split("\\|", 2);
        assertThat(Shortened.of(file[0], file[1]).least())
                .contains("Never quote a fare.")
                .doesNotContain("pier is old", "return", "```");
    }

    @Test
    void whatCannotBeCutSafelyIsKeptWhole() {
        Map.of(
                        "broken.yaml",
                        "a:\n\tb: 1\n\n{% if c %}\nc: 2\n{% endif %}\n",
                        "rules.json",
                        "{\"rules\":[\"Be brief\"],\"steps\":[{\"do\":\"greet\"},{\"do\":\"ask for the day of travel\"}]}")
                .forEach((name, text) ->
                        assertThat(Shortened.of(name, text).at(2)).isEqualTo(text));
    }

    @Test
    void anApiKeepsItsOperationsAndRequiredDescriptions() {
        String api = """
        openapi: 3.0.3
        info: {title: Boats, version: '1'}
        paths:
          /boats:
            get:
              summary: List boats
              description: Shows the fleet. The oldest comes last.
              parameters:
                - name: length
                  in: query
                  schema: {type: number}
                  description: In metres.
              responses:
                '200':
                  description: The boats. They are shiny.
        """;
        for (Map.Entry<String, String> file :
                Map.of("api.yaml", api, "api.json", Json.pretty(yaml(api))).entrySet()) {
            Shortened shortened = Shortened.of(file.getKey(), file.getValue());
            for (String version : shortened.atEveryRatio()) {
                JsonNode get = yaml(version).at("/paths/~1boats/get");
                assertThat(get.at("/parameters/0")).isEqualTo(yaml(api).at("/paths/~1boats/get/parameters/0"));
                assertThat(get.at("/responses/200/description").asText()).startsWith("The boats.");
            }
            assertThat(shortened.least()).doesNotContain("fleet", "shiny");
        }
    }

    @Test
    void dataGoesByWholeRecords() throws IOException {
        for (int seed = 0; seed < 12; seed++) {
            char separator = ",;\t".charAt(seed % 3);
            StringBuilder table = new StringBuilder();
            ArrayNode records = Json.MAPPER.createArrayNode();
            CSVPrinter printer = new CSVPrinter(
                    table,
                    CSVFormat.DEFAULT
                            .builder()
                            .setDelimiter(separator)
                            .setRecordSeparator('\n')
                            .get());
            printer.printRecord("id", "note", "size");
            for (int row = 0; row < 12; row++) {
                String note = Samples.awkwardText(seed * 100L + row, 8);
                printer.printRecord(row, note, "1,5");
                records.addObject()
                        .put("id", row)
                        .put("note", note)
                        .putArray("sizes")
                        .add(1)
                        .add(2);
            }
            List<List<String>> rows = csv(table.toString(), separator);
            assertThat(Shortened.of("boats.csv", table.toString()).atEveryRatio())
                    .hasSize(12)
                    .allSatisfy(version -> assertThat(csv(version, separator))
                            .startsWith(rows.get(0))
                            .isSubsetOf(rows));
            assertThat(Shortened.of(
                                    "boats.json",
                                    Json.pretty(Json.object().put("page", 1).set("boats", records)))
                            .atEveryRatio())
                    .hasSize(12)
                    .allSatisfy(
                            version -> assertThat(Json.parse("kept", version).path("boats"))
                                    .isNotEmpty()
                                    .isSubsetOf(records));
            List<String> lines = records.valueStream().map(JsonNode::toString).toList();
            assertThat(Shortened.of("boats.jsonl", String.join("\n", lines) + "\n")
                            .atEveryRatio())
                    .hasSize(12)
                    .allSatisfy(version -> assertThat(version.lines()).isSubsetOf(lines));
        }
    }

    @Test
    void aNotebookLosesItsImagesAndStaysANotebook() {
        String cell =
                "{\"cell_type\":\"code\",\"source\":[\"plot(%d)\"],\"outputs\":[{\"data\":{\"image/png\":\"iVBORw0KGgo\",\"text/plain\":[\"Figure\"]}}]}";
        String notebook = IntStream.range(0, 6)
                .mapToObj(cell::formatted)
                .collect(Collectors.joining(",", "{\"cells\":[", "],\"nbformat\":4}"));
        assertThat(Shortened.of("tides.ipynb", notebook).atEveryRatio())
                .hasSize(6)
                .allSatisfy(version -> {
                    assertThat(version).doesNotContain("iVBOR").contains("Figure");
                    assertThat(Json.parse("kept", version).path("nbformat").asInt())
                            .isEqualTo(4);
                });
    }

    @Test
    void everyRealFileIsHalvedToSomethingThatItsParserAccepts() {
        for (Path file : SharedData.files("prompts", "").stream()
                .filter(Files::isRegularFile)
                .toList()) {
            SourceText source = DocumentReader.read(file).source();
            String halved = Shortened.of(source).at(2);
            switch (UserFiles.extension(source.name())) {
                case "json" ->
                    assertThat(Json.parse("halved", halved).getNodeType())
                            .isEqualTo(Json.parse("whole", source.text()).getNodeType());
                case "yaml", "yml" ->
                    assertThat(yaml(halved).properties())
                            .extracting(Map.Entry::getKey)
                            .isEqualTo(yaml(source.text())
                                    .propertyStream()
                                    .map(Map.Entry::getKey)
                                    .toList());
                case "prompty" ->
                    assertThat(yaml(halved.split("---\n", -1)[1]))
                            .isEqualTo(yaml(source.text().split("---\n", -1)[1]));
                case "csv" -> assertThat(csv(halved, ',')).hasSizeGreaterThan(2).isSubsetOf(csv(source.text(), ','));
                default ->
                    assertThat(halved)
                            .as(source.name())
                            .hasSizeGreaterThan(source.text().length() / 3);
            }
        }
    }
}
