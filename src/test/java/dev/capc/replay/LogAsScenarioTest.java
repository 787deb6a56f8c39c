package dev.capc.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.pricing.Catalogue;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.traffic.TrafficProfile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A log and a forecast must agree about the same traffic. */
class LogAsScenarioTest {
    private static final int DAYS = 7;

    @TempDir
    Path folder;

    /** Each call is billed by the provider's rule: it reads the prompt if the call before came within the lifetime. */
    private Path log(int callsPerDay, int hours, int lifetime, int prefix, String prompt) {
        Random random = new Random(callsPerDay);
        double[] times = IntStream.range(0, DAYS * callsPerDay)
                .mapToDouble(i -> i / callsPerDay * 86_400 + random.nextDouble() * hours * 3600)
                .sorted()
                .toArray();
        String ttl = lifetime == 300 ? "5m" : "1h";
        return Bodies.write(
                folder.resolve("log.jsonl"),
                IntStream.range(0, times.length)
                        .mapToObj(i -> {
                            int read = i > 0 && times[i] - times[i - 1] <= lifetime ? prefix : 0;
                            int asked = 10 + random.nextInt(60);
                            ObjectNode line = Bodies.at(
                                            times[i],
                                            Bodies.body(
                                                    Bodies.SONNET,
                                                    List.of(Bodies.marked(prompt, ttl)),
                                                    Bodies.text(Bodies.words(asked, i))))
                                    .set(
                                            "response",
                                            Bodies.json(
                                                    "{'model':'%s','usage':{'input_tokens':%d,'cache_read_input_tokens':%d,'cache_creation_input_tokens':%d,'cache_creation':{'ephemeral_%s_input_tokens':%4$d},'output_tokens':%d}}"
                                                            .formatted(
                                                                    Bodies.SONNET,
                                                                    asked + 8,
                                                                    read,
                                                                    prefix - read,
                                                                    ttl,
                                                                    50 + random.nextInt(300))));
                            return prompt.isEmpty() ? line.<ObjectNode>without("request") : line;
                        })
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "150, 24, 300, 6000, true",
        "150, 8, 300, 6000, false",
        "20, 24, 3600, 6000, true",
        "60, 8, 3600, 9000, false",
        "100, 8, 300, 2500, true"
    })
    void aLogOfOnePromptGivesBackItsOwnMonthlyCost(
            int callsPerDay, int hours, int lifetime, int words, boolean withBodies) {
        int prefix = (int) (words * 1.08);
        Replay replay =
                Bodies.replay(log(callsPerDay, hours, lifetime, prefix, withBodies ? Bodies.words(words, 1) : ""));
        Scenario scenario = new TrafficProfile(replay)
                .applyTo(
                        Scenario.of(Catalogue.builtIn().require("gpt-4o")),
                        Catalogue.builtIn(),
                        LocalDate.of(2026, 12, 20));
        assertThat(scenario.traffic()
                        .monthly(new Forecast(scenario).cached(prefix, 0).dollars()))
                .isCloseTo(replay.billed().dollars() / DAYS * 30, withinPercentage(3));
    }

    @Test
    void analyzeTakesTheSameTrafficFromTheCommandLine() {
        Path log = log(150, 8, 300, 6480, Bodies.words(6000, 1));
        JsonNode analysis = Run.capc("analyze", "--tokens", 6480, "--traffic", log, "--ttl", "5m", "--json")
                .json();
        assertThat(analysis.at("/strategies/cacheOnly/costPerCall").asDouble() * 150 * DAYS)
                .isCloseTo(Bodies.replay(log).billed().dollars(), withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpt-4o", "gpt-5.6-terra", "claude-sonnet-4-6", "claude-opus-4-8"})
    void analyzeAndReplayAgreeOnTokensAndTheDefaultLifetime(String id) {
        Path document = Path.of("sample-data/support-handbook.md");
        ObjectNode system = Bodies.text(UserFiles.text(document));
        ObjectNode body = Bodies.body(
                id,
                List.of(
                        id.startsWith("claude")
                                ? system.set("cache_control", Bodies.json("{'type':'ephemeral'}"))
                                : system),
                Bodies.text("Why?"));
        int lifetime = Scenario.of(Catalogue.builtIn().require(id)).lifetime().seconds();
        Path log = Bodies.write(
                folder.resolve("log.jsonl"),
                Stream.of(0, lifetime - 5, 2 * lifetime + 5)
                        .map(time -> Bodies.at(time, body))
                        .toList());
        JsonNode calls = Run.capc("replay", log, "--each", "--json").json().path("calls");
        assertThat(calls.valueStream().map(call -> call.path("cause").asText()))
                .containsExactly("cold-start", "null", "expired");
        // The question and the marks round each message are the only difference.
        assertThat(calls.at("/0/estimatedTokens").asInt()
                        - Run.capc("analyze", document, "--model", id, "--json")
                                .json()
                                .path("tokens")
                                .asInt())
                .isBetween(0, 20);
    }
}
