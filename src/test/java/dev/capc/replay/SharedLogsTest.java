package dev.capc.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.read.LogSniffer;
import dev.capc.pricing.Usage;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.testing.SharedData;
import dev.capc.traffic.WhatIfChanges;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.ReplayWhatIf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real logs and reported cases. Each expected figure was counted by a separate script, or comes from the report. */
class SharedLogsTest {
    private static Replay reported(String name) {
        return Bodies.replay(SharedData.path("../cases/logs/" + name));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        claude-code.jsonl,      6,    74, 93553, 5158,  844
        codex.jsonl,            7,  3828, 22912,    0,  408
        gemini-cli.json,        7, 23896, 43377,    0,  677
        otel.json,              6, 12448,  5504,    0, 7122
        langfuse.json,          2,   140,     0,    0,   44
        advisor.har,            1,  4908,     0,    0,  143
        bedrock-converse.har,   2,     4,  1322, 1322,   10
        openrouter-claude.har,  2,     6,  3211, 3326,  153
        ../../cases/logs/ai-sdk-usage.jsonl,       1,   10, 50000,    0, 200
        ../../cases/logs/bedrock-invocation.jsonl, 1,    8,  3200,    0,  50
        ../../cases/logs/gemini-response.jsonl,    1, 1000, 69000,    0, 100
        ../../cases/logs/console-usage.csv,        0, 1000,  3000, 2000, 400
        ../../cases/logs/openai-usage.json,        5, 2000,  8000,    0, 500
        ../../cases/logs/relay-one-id.jsonl,       6, 75000,    0,    0, 600
        """)
    void countsAddUp(String name, long calls, double plain, double read, double written, double output) {
        Path file = SharedData.path("logs/" + name);
        Spend billed = Bodies.replay(file).billed();
        Usage usage = billed.usage();
        assertThat(billed.calls()).isEqualTo(calls);
        assertThat(List.of(usage.input(), usage.read(), usage.written(), usage.output()))
                .containsExactly(plain, read, written, output);
        assertThat(LogSniffer.recognises(file)).isTrue();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        data/logs/advisor.har,             0.01913
        data/logs/openrouter-claude.har,   0.0157488
        data/logs/openrouter-gemini.har,   0.000811
        cases/logs/advisor.jsonl,          0.635937
        cases/logs/relay-one-id.jsonl,     0.234
        cases/logs/stream-json.jsonl,      0.126018
        cases/logs/ai-sdk-usage.jsonl,     0.01803
        cases/logs/bedrock-regional.jsonl, 0.495
        cases/logs/gemini-audio.jsonl,     0.10025
        cases/logs/converse-healthy.har,   0.017976
        cases/logs/billing-line.jsonl,     0.023595
        """)
    void asLoggedIsTheBill(String name, double dollars) {
        Replay replay = Bodies.replay(SharedData.path("../" + name));
        assertThat(replay.billed().dollars()).isCloseTo(dollars, within(5e-7));
        assertThat(Bodies.whatIf(replay, WhatIfChanges.DEFAULT).baseline().dollars())
                .isCloseTo(dollars, within(5e-7));
    }

    @Test
    void aGatewaysOwnCacheIsNotCountedTwice() {
        Replay replay = Bodies.replay(SharedData.path("logs/openrouter-gemini.har"));
        assertThat(replay.billed().usage().prompt()).isEqualTo(4335);
        assertThat(replay.stated().orElseThrow().reason()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"converse-healthy.har", "billing-line.jsonl", "ai-sdk-usage.jsonl", "litellm-truncated.jsonl"})
    void noFaultIsReportedThatTheLogDoesNotShow(String name) {
        LogPlan advice = Bodies.advice(reported(name));
        assertThat(advice.fixes().fixes()).isEmpty();
        assertThat(advice.fixes().saving()).isZero();
    }

    @Test
    void aCutPromptIsNamed() {
        assertThat(ReplayWarnings.of(reported("litellm-truncated.jsonl")))
                .anyMatch(note -> note.contains("logger cut"));
    }

    @Test
    void anAddedToolIsAChange() {
        assertThat(reported("tool-added.jsonl").findings())
                .extracting(finding -> finding.fault().cause().key())
                .containsExactly("content-changed");
    }

    /** The traces have no bill. One is made for a lifetime, and the other lifetime's cost must be told from it. */
    @ParameterizedTest
    @ValueSource(ints = {300, 3600})
    void agentTimingsGiveBothLifetimes(int billedLifetime, @TempDir Path folder) throws IOException {
        Map<String, Double> lastCall = new HashMap<>();
        List<JsonNode> lines = new ArrayList<>();
        List<String> rows = Files.readAllLines(SharedData.path("agent-timings.csv"));
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            double time = Double.parseDouble(cells[1]);
            Double before = lastCall.put(cells[0] + cells[2], time);
            long read = before != null && time - before <= billedLifetime ? Long.parseLong(cells[4]) : 0;
            long written = Long.parseLong(cells[3]) - read;
            lines.add(Bodies.json(
                    "{'timestamp':%s,'conversation':'%s','response':{'model':'%s','usage':{'input_tokens':0,'cache_read_input_tokens':%d,'cache_creation_input_tokens':%d,'cache_creation':{'ephemeral_1h_input_tokens':%d}}}}"
                            .formatted(
                                    Bodies.START.getEpochSecond() + (long) time,
                                    cells[0],
                                    cells[2],
                                    read,
                                    written,
                                    billedLifetime == 3600 ? written : 0)));
        }
        ReplayWhatIf whatIf = Bodies.whatIf(
                Bodies.replay(Bodies.write(folder.resolve("timings.jsonl"), lines)), WhatIfChanges.DEFAULT);
        Map<String, Double> costs = whatIf.alternatives().stream()
                .collect(Collectors.toMap(
                        ReplayWhatIf.Alternative::key, one -> one.spend().dollars()));
        assertThat(costs.get("shortLifetime") / costs.get("vanilla")).isCloseTo(0.1975, withinPercentage(2));
        assertThat(costs.get("longLifetime") / costs.get("vanilla")).isCloseTo(0.1758, withinPercentage(2));
    }
}
