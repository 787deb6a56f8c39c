package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.replay.Bodies;
import dev.capc.testing.Run;
import dev.capc.text.io.UserFiles;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
    private static final String SAMPLE = "sample-data/agent-traffic.jsonl";

    @TempDir
    Path folder;

    private Path log(String text) {
        Path file = folder.resolve("calls.jsonl");
        UserFiles.write(file, text);
        return file;
    }

    private static String call(int seconds, String counts) {
        return Bodies.at(
                                seconds,
                                Bodies.body(
                                        Bodies.SONNET,
                                        List.of(Bodies.marked(Bodies.words(15_300, 1))),
                                        Bodies.text("Why?")))
                        .set("response", Bodies.json("{'usage':{'input_tokens':6,'output_tokens':0," + counts + "}}"))
                + "\n";
    }

    private Path writeThenRead() {
        return log(call(60, "'cache_read_input_tokens':16442") + "not JSON\n"
                + call(0, "'cache_creation_input_tokens':16442"));
    }

    @Test
    void printsTheBillAndEachCallInTimeOrder() {
        Run run = Run.capc("replay", writeThenRead(), "--each", "--json");
        JsonNode result = run.json();
        assertThat(Stream.of("calls", "inputTokens", "cacheReadTokens", "cacheWriteTokens", "outputTokens")
                        .map(key -> result.path("billed").path(key).asInt(-1)))
                .containsExactly(2, 12, 16_442, 16_442, 0);
        assertThat(result.at("/billed/cost").asDouble()).isCloseTo(0.061676 + 0.004951, within(1e-6));
        assertThat(result.at("/calls/0/cause").asText()).isEqualTo("cold-start");
        assertThat(result.at("/calls/1/cause").isNull()).isTrue();
        assertThat(result.at("/calls/1/predicted/readTokens").asDouble()).isCloseTo(16_442, withinPercentage(3));
        assertThat(run.err()).contains("1 line skipped", "calls.jsonl:2");
    }

    @Test
    void theHitRateIsAGate() {
        assertThat(Run.capc("replay", writeThenRead(), "--min-hit-rate", "0.45").exit())
                .isZero();
        Run failed = Run.capc("replay", writeThenRead(), "--min-hit-rate", "0.55");
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.err()).contains("under the minimum of 55%");
        Run.capc("replay", SAMPLE, "--min-hit-rate", "80").assertRefused("--min-hit-rate");
    }

    @Test
    void theSampleIsMarkedSyntheticAndShowsItsFaults() {
        JsonNode result = Run.capc("replay", SAMPLE, "--json").json();
        assertThat(result.path("basis").asText()).isEqualTo("synthetic");
        assertThat(result.path("findings").findValuesAsText("cause"))
                .contains("content-changed", "concurrent", "expired", "reordered", "below-minimum")
                .doesNotContain("unexplained");
        assertThat(result.path("findings")
                        .valueStream()
                        .map(finding -> finding.path("dollarsLost").asDouble())
                        .toList())
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void badInputIsRefusedByName() {
        Run.capc("replay", folder.resolve("none.jsonl")).assertRefused("none.jsonl", "no such file");
        Run.capc("replay", log("")).assertRefused("calls.jsonl", "no calls");
        Run.capc("replay", log("\0\1\2\3".repeat(99) + "\0")).assertRefused("calls.jsonl", "binary");
        Run.capc("replay", log("{\"request\":" + "[".repeat(600))).assertRefused("calls.jsonl", "500");
        Run.capc("replay", SAMPLE, "--ttl", "soon").assertRefused("soon");
    }
}
