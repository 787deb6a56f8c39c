package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.measure.outside.ResultsFile;
import dev.capc.support.io.Json;
import dev.capc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** τ-bench result files with the recorder's logs of the same runs. All are made up. */
class RecordedRunsTest {
    private static final String AGENT = "gpt-4.1";
    /** At $2 and $8 a million: 1,000 prompt tokens and 100 of output. */
    private static final double CALL = 0.0028;

    private static final List<List<String>> CUSTOMERS = List.of(
            List.of("I lost my parcel."),
            List.of("Hello.", "Change my seat.", "Yes."),
            List.of("Hello.", "Cancel my trip.", "Yes.", "Thanks.", "Bye."));

    @TempDir
    Path folder;

    private int calls;

    private static ArrayNode chat(List<String> said) {
        ArrayNode messages = Json.MAPPER.createArrayNode();
        messages.addObject().put("role", "system").put("content", "Follow the policy.");
        for (String words : said) {
            messages.addObject().put("role", "user").put("content", words);
            messages.addObject().put("role", "assistant").put("content", "Noted.");
        }
        return messages;
    }

    private Path results(String name, List<List<String>> customers) throws IOException {
        ArrayNode runs = Json.MAPPER.createArrayNode();
        for (List<String> said : customers) {
            runs.addObject()
                    .put("task_id", runs.size())
                    .put("reward", said.size() > 1 ? 1 : 0)
                    .set("traj", said.isEmpty() ? runs.arrayNode() : chat(said));
        }
        return Files.writeString(folder.resolve(name + ".json"), runs.toString());
    }

    private String line(String model, List<String> said, int cached) {
        ArrayNode messages = chat(said);
        messages.remove(messages.size() - 1);
        ObjectNode line = Json.object()
                .put("provider", "openai")
                .put(
                        "timestamp",
                        Instant.parse("2026-12-01T10:00:00Z")
                                .plusSeconds(++calls)
                                .toString());
        line.putObject("request").put("model", model).set("messages", messages);
        line.putObject("response")
                .put("model", model)
                .putObject("usage")
                .put("prompt_tokens", 1000)
                .put("completion_tokens", 100)
                .putObject("prompt_tokens_details")
                .put("cached_tokens", cached);
        return (cached > 0 ? line.put("arm", "plan") : line) + "\n";
    }

    /** The tasks run side by side, and a call for the simulated customer, on the same model, comes before each of the agent's. */
    private Path log(String name, String model, String passages, int cached) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (int turn = 1; turn <= 5; turn++) {
            for (List<String> said : CUSTOMERS) {
                if (turn <= said.size()) {
                    lines.append(line(
                            model,
                            Stream.concat(Stream.of("How can I help?"), Stream.generate(() -> "Noted."))
                                    .limit(turn)
                                    .toList(),
                            0));
                    lines.append(line(
                            model,
                            said.stream()
                                    .limit(turn)
                                    .map(words -> passages + words)
                                    .toList(),
                            cached));
                }
            }
        }
        return Files.writeString(
                folder.resolve(name + ".jsonl"), lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private static Run measure(Object... files) {
        return Run.capc(Stream.concat(Stream.of("measure", "--json", "--results"), Stream.of(files))
                .toArray());
    }

    @Test
    void aTaskCostsWhatItsAgentWasBilled() throws IOException {
        JsonNode read = measure(
                        log("capc-lookup", AGENT, "# Rules\n\nNo refunds.\n\n", 800),
                        results("vanilla", CUSTOMERS),
                        results("capc-lookup", CUSTOMERS),
                        log("vanilla", AGENT, "", 0))
                .json();
        JsonNode vanilla = read.at("/results/0");
        assertThat(vanilla.path("cost").asDouble()).isCloseTo(3 * CALL, within(1e-12));
        // Tasks of 1, 3 and 5 calls have a standard deviation of 2 calls, and t is 4.303 for two degrees of freedom.
        assertThat(vanilla.path("costMargin").asDouble()).isCloseTo(4.303 * 2 * CALL / Math.sqrt(3), within(1e-5));
        assertThat(vanilla.path("quality").asDouble()).isCloseTo(2 / 3.0, within(1e-12));
        assertThat(read.at("/results/1/cost").asDouble())
                .isCloseTo(3 * (200 * 2 + 800 * 0.5 + 100 * 8) / 1e6, within(1e-12));
        assertThat(read.path("notes").valueStream().map(JsonNode::asText))
                .containsExactly(
                        "vanilla: 9 calls of the agent, none under a plan; 9 other calls ($0.0252) left out.",
                        "capc-lookup: 9 calls of the agent, all under a plan; 9 other calls ($0.0252) left out.");
    }

    @Test
    void aTaskThatCrashedFailsButIsNotTakenToBeFree() throws IOException {
        JsonNode read = measure(
                        results("run", List.of(List.of(), CUSTOMERS.get(1), CUSTOMERS.get(2))),
                        log("calls", AGENT, "", 0))
                .json();
        assertThat(read.at("/results/0/tasks").asInt()).isEqualTo(3);
        assertThat(read.at("/results/0/cost").asDouble()).isCloseTo(4 * CALL, within(1e-12));
        assertThat(read.at("/notes/0").asText()).contains("1 task with no call in the log");
    }

    @Test
    void aLogThatWouldGiveAWrongCostIsRefused() throws IOException {
        log("twice", AGENT, "", 0);
        assertThat(measure(results("twice", CUSTOMERS), log("twice", AGENT, "", 0))
                        .err())
                .contains("twice.jsonl", "18 calls", "answered 9 times");
        assertThat(measure(results("other", List.of(List.of("Good day."))), log("other", AGENT, "", 0))
                        .err())
                .contains("other.jsonl", "0 calls");
        assertThat(measure(results("local", CUSTOMERS), log("local", "mine.gguf", "", 0))
                        .err())
                .contains("mine.gguf has no price");
        assertThat(measure(results("a", CUSTOMERS), results("b", CUSTOMERS), log("c", AGENT, "", 0))
                        .err())
                .contains("c.jsonl", "named c.json");
    }

    @Test
    void onlyALogWithAResultFileOfItsNameIsOpenedAsResults() throws IOException {
        List<Path> files = List.of(results("capc", CUSTOMERS), log("capc", AGENT, "", 0), log("monday", AGENT, "", 0));
        assertThat(files)
                .filteredOn(file -> ResultsFile.isLogOfOne(file, files))
                .containsExactly(files.get(1));
    }
}
