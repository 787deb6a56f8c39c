package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.replay.Bodies;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    void callsAreGroupedByAnyColumns() {
        String line = "{'timestamp':'2026-12-0%dT10:00:00Z','response':{'model':'%s','usage':{'input_tokens':%d}}}\n";
        Path log = log((line.formatted(1, "claude-haiku-4-5", 1000)
                        + line.formatted(2, Bodies.SONNET, 2000)
                        + line.formatted(1, Bodies.SONNET, 3000)
                        + line.formatted(2, Bodies.SONNET, 4000)
                        + line.formatted(2, "=1+1", 5))
                .replace('\'', '"'));
        JsonNode groups =
                Run.capc("replay", log, "--by", "model,day", "--json").json().path("groups");
        assertThat(groups.valueStream()
                        .map(group -> Stream.of("model", "day", "calls", "inputTokens")
                                .map(key -> group.path(key).asText())
                                .collect(Collectors.joining(" "))))
                .containsExactly(
                        "claude-sonnet-4-6 2026-12-01 1 3000",
                        "claude-sonnet-4-6 2026-12-02 2 6000",
                        "claude-haiku-4-5 2026-12-01 1 1000",
                        "=1+1 2026-12-02 1 5");
        assertThat(groups.at("/1/cost").asDouble()).isCloseTo(0.018, within(1e-12));
        assertThat(groups.at("/3/cost").isNull()).isTrue();
        assertThat(Run.capc("replay", log, "--by", "model", "--csv").out())
                .contains("claude-sonnet-4-6,3,9000,")
                .doesNotContain("\n=1+1");
        Run.capc("replay", log, "--by", "colour").assertRefused("colour", "session");
    }

    @Test
    void theSavingIsScaledToAMonthFromTheLogsSpan() {
        String line =
                "{'timestamp':'2026-12-0%dT10:%d0:00Z','response':{'model':'claude-sonnet-4-6','usage':{'input_tokens':0,'cache_creation_input_tokens':100000}}}\n";
        JsonNode result = Run.capc(
                        "replay",
                        log(IntStream.range(0, 6)
                                .mapToObj(i -> line.formatted(1 + i / 3, i % 3))
                                .collect(Collectors.joining())
                                .replace('\'', '"')),
                        "--json")
                .json();
        // Each day has three writes at $3.75 a million, against one at $6 and two reads at $0.30.
        assertThat(result.at("/saving/perMonth").asDouble()).isCloseTo(30 * (1.125 - 0.66), within(1e-9));
        assertThat(result.at("/saving/perYear").asDouble()).isCloseTo(360 * (1.125 - 0.66), within(1e-9));
        assertThat(result.at("/saving/scaledFrom").asText()).contains("2 days");
        assertThat(result.at("/steps/1/name").asText()).isEqualTo("lossless");
        assertThat(result.at("/steps/1/costPerMonth").asDouble()).isCloseTo(30 * 0.66, within(1e-9));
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
