package dev.capc.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cli.json.ReplayJson;
import dev.capc.replay.LogSamples.Call;
import dev.capc.replay.LogSamples.Kind;
import dev.capc.support.io.Json;
import dev.capc.traffic.Dimension;
import dev.capc.traffic.WhatIfChanges;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How a log's records are laid out in files changes no figure. */
class LogInvarianceTest {
    private static final int ROUNDS = 6;

    @TempDir
    Path folder;

    /** All that the command prints, but for where each call stood and how the log was named. */
    private static JsonNode figures(Path log) {
        Replay replay = Bodies.replay(log);
        JsonNode all = Json.parse(
                "figures",
                ReplayJson.of(
                                Bodies.advice(replay),
                                Bodies.whatIf(replay, WhatIfChanges.DEFAULT.withRatio(1)),
                                List.of(Dimension.values()),
                                true)
                        .toString());
        Stream.of("example", "source")
                .forEach(place -> all.findParents(place).forEach(holder -> ((ObjectNode) holder).remove(place)));
        return all;
    }

    private Path scattered(List<JsonNode> records, Random random) throws IOException {
        List<JsonNode> lines = new ArrayList<>(records);
        records.stream().filter(record -> random.nextInt(3) == 0).forEach(lines::add);
        Collections.shuffle(lines, random);
        Path parts = Files.createTempDirectory(folder, "parts");
        for (int from = 0; from < lines.size(); ) {
            int to = Math.min(lines.size(), from + 1 + random.nextInt(lines.size()));
            byte[] bytes = lines.subList(from, to).stream()
                    .map(line -> line + "\n")
                    .collect(Collectors.joining())
                    .getBytes(StandardCharsets.UTF_8);
            boolean packed = random.nextBoolean();
            Files.write(
                    parts.resolve(from + (packed ? ".jsonl.gz" : ".jsonl")), packed ? LogSamples.gzip(bytes) : bytes);
            from = to;
        }
        return parts;
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    @Tag("slow")
    void shufflingRepeatingSplittingAndGzippingChangeNoFigure(Kind kind) throws IOException {
        Random random = new Random(kind.name().hashCode());
        for (int round = 0; round < ROUNDS; round++) {
            List<Call> calls = LogSamples.calls(random, 3 + random.nextInt(12));
            List<JsonNode> records = calls.stream()
                    .flatMap(call -> LogSamples.records(kind, call).stream())
                    .toList();
            JsonNode tidy = figures(Bodies.write(folder.resolve("tidy.jsonl"), records));
            assertThat(tidy.at("/billed/calls").asInt()).isEqualTo(calls.size());
            assertThat(tidy.at("/billed/cost").asDouble())
                    .isCloseTo(calls.stream().mapToDouble(Call::dollars).sum(), within(1e-9));
            assertThat(figures(scattered(records, random))).isEqualTo(tidy);
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = Kind.class,
            names = {"NATIVE", "CLAUDE_CODE", "LITELLM", "LANGFUSE", "BEDROCK", "AI_SDK", "LANGCHAIN"})
    void recordsWithoutAnIdAreNeverMerged(Kind kind) {
        JsonNode record =
                LogSamples.records(kind, new Call(0, 0, 10, 0, 2000, 5)).get(0);
        Stream.of("id", "requestId", "request_id")
                .forEach(id -> record.findParents(id).forEach(holder -> ((ObjectNode) holder).remove(id)));
        assertThat(Bodies.replay(Bodies.write(folder.resolve("log.jsonl"), List.of(record, record, record)))
                        .billed()
                        .calls())
                .isEqualTo(3);
    }

    @Test
    void aCallThatAProxyAndATranscriptBothHoldCountsOnce() {
        Call call = new Call(0, 0, 10, 0, 2000, 5);
        Stream.of(Kind.NATIVE, Kind.CLAUDE_CODE)
                .forEach(kind -> Bodies.write(folder.resolve(kind + ".jsonl"), LogSamples.records(kind, call)));
        Replay replay = Bodies.replay(folder);
        assertThat(replay.billed().dollars()).isCloseTo(call.dollars(), within(1e-12));
        assertThat(replay.hasPrompts()).isTrue();
    }
}
