package dev.capc.replay;

import static dev.capc.replay.Bodies.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.TrafficLog;
import dev.capc.log.read.LogReader;
import dev.capc.log.read.LogSniffer;
import dev.capc.pricing.Usage;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.traffic.WhatIfChanges;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each expected cost is the recorded counts times the provider's list prices. */
class LogFormatsTest {
    private static final String ANSWER =
            "{'model':'claude-sonnet-4-6','usage':{'input_tokens':10,'cache_read_input_tokens':2000,'cache_creation_input_tokens':300,'output_tokens':40}}";
    private static final String ASK =
            "{'model':'claude-sonnet-4-6','messages':[{'role':'user','content':'Grüße, café'}]}";
    private static final String LINE = ("{'request':" + ASK + ",'response':" + ANSWER + "}\n").replace('\'', '"');
    private static final Usage USAGE = new Usage(10, 2000, 300, 0, 40, 0);

    @TempDir
    Path folder;

    private Path file(String name, String... lines) {
        return Bodies.write(
                folder.resolve(name), Stream.of(lines).map(Bodies::json).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            claude-sonnet-4-6 | 'input_tokens':100,'cache_read_input_tokens':1000,'cache_creation_input_tokens':500,'cache_creation':{'ephemeral_5m_input_tokens':200,'ephemeral_1h_input_tokens':300},'output_tokens':10 | 3300
            us.anthropic.claude-sonnet-4-5-20250929-v1:0 | 'inputTokens':100,'cacheReadInputTokens':1000,'cacheWriteInputTokens':200,'outputTokens':10 | 1650
            claude-opus-4-8 | 'input_tokens':1000,'speed':'fast','inference_geo':'us','service_tier':'standard' | 11000
            claude-sonnet-4-6 | 'input_tokens':1000,'service_tier':'batch' | 1500
            claude-sonnet-4-6 | 'input_tokens':100,'iterations':[{'type':'compaction','input_tokens':1000,'output_tokens':10},{'type':'message','input_tokens':100}] | 3450
            claude-haiku-5-5 | 'input_tokens':1000,'cache_read_input_tokens':100000 | 5500
            claude-sonnet-5-5 | 'input_tokens':0,'cache_read_input_tokens':1000 | 200
            openai/gpt-4o-2024-08-06 | 'prompt_tokens':3000,'prompt_tokens_details':{'cached_tokens':2000},'completion_tokens':10 | 5100
            gpt-5.6-terra | 'input_tokens':3000,'input_tokens_details':{'cached_tokens':1000,'cache_write_tokens':1500,'cache_write_tokens_details':{'ttl_12h_tokens':500}} | 6200
            """)
    void billingIsExact(String model, String usage, double microDollars) {
        Path log = file(
                "log.jsonl",
                "{'timestamp':'2026-10-01T12:00:00Z','response':{'model':'" + model + "','usage':{" + usage + "}}}");
        assertThat(Bodies.replay(log).billed().dollars() * 1e6).isCloseTo(microDollars, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'2026-12-01T10:00:00.000Z'",
                "'2026-12-01 10:00:00'",
                "'2026-12-01T05:00:00.000000-0500'",
                "'Tue, 01 Dec 2026 10:00:00 GMT'",
                "1796119200",
                "1796119200000"
            })
    void timesAreReadInTheirUsualSpellings(String time) {
        assertThat(Bodies.replay(file("log.jsonl", "{'timestamp':" + time + ",'request':" + ASK + "}"))
                        .calls()
                        .get(0)
                        .logged()
                        .instant())
                .contains(Bodies.START);
    }

    @Test
    void anUnknownModelIsUnpricedAndNotFree() {
        Replay replay =
                Bodies.replay(file("log.jsonl", "{'response':{'model':'mystery-9','usage':{'prompt_tokens':50}}}"));
        assertThat(replay.billed().cost()).isNull();
        assertThat(replay.billed().usage().input()).isEqualTo(50);
        assertThat(ReplayWarnings.of(replay)).anyMatch(note -> note.startsWith("Unpriced: mystery-9"));
    }

    @Test
    void aClaudeCodeResponseIsCountedOnceAtItsLargest() {
        String line =
                "{'sessionId':'s','isSidechain':%s,'message':{'id':'%s','model':'%s','content':[],'usage':{'input_tokens':10,'output_tokens':%s}}}";
        file(
                "a.jsonl",
                "{'type':'summary'}",
                line.formatted(false, "m1", Bodies.SONNET, 1),
                line.formatted(false, "m2", Bodies.SONNET, 7),
                line.formatted(false, "m3", "<synthetic>", 0));
        file("B.JSONL", line.formatted(false, "m1", Bodies.SONNET, 90), line.formatted(true, "m2", Bodies.SONNET, 500));
        file("settings.json", "{'theme':'dark'}");
        Replay replay = Bodies.replay(folder);
        assertThat(replay.billed().usage()).isEqualTo(Usage.plain(20, 97));
        assertThat(replay.log().skipped()).isZero();
    }

    private static String tokenCount(int total) {
        return "{'type':'event_msg','payload':{'type':'token_count','info':{'total_token_usage':{'input_tokens':"
                + total + "},'last_token_usage':{'input_tokens':1000,'cached_input_tokens':600,'output_tokens':5}}}}";
    }

    @Test
    void codexRepeatsForksAndRecordsAreCountedOnce() {
        String model = "{'type':'turn_context','payload':{'model':'gpt-5.2-codex'}}";
        String record =
                "{'type':'token_usage_record','payload':{'response_id':'r','usage':{'input_tokens':1000,'cached_input_tokens':600,'output_tokens':5}}}";
        file(
                "a.jsonl",
                "{'type':'session_meta','payload':{'id':'a'}}",
                model,
                "{'type':'event_msg','payload':{'type':'token_count','info':null}}",
                tokenCount(1000),
                tokenCount(1000),
                tokenCount(2000));
        file(
                "b.jsonl",
                "{'type':'session_meta','payload':{'id':'b','forked_from_id':'a'}}",
                model,
                tokenCount(1000),
                tokenCount(2000),
                tokenCount(3000));
        file("c.jsonl", "{'type':'session_meta','payload':{'id':'c'}}", model, record, tokenCount(1000));
        Spend billed = Bodies.replay(folder).billed();
        assertThat(billed.usage()).isEqualTo(new Usage(4 * 400, 4 * 600, 0, 0, 4 * 5, 0));
        assertThat(billed.unpriced()).isZero();
    }

    private static ObjectNode harEntry(String path, int status, String body) {
        ObjectNode entry = Json.object().put("startedDateTime", "2026-12-01T11:00:00.000+01:00");
        entry.putObject("request")
                .put("method", "POST")
                .put("url", "https://example.com" + path)
                .putObject("postData")
                .put("text", json(ASK).toString());
        entry.putObject("response")
                .put("status", status)
                .putObject("content")
                .put("encoding", "base64")
                .put(
                        "text",
                        Base64.getEncoder()
                                .encodeToString(body.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
        return entry;
    }

    private static String har() {
        String stream = "event: message_start\ndata: {'message':" + ANSWER.replace("40", "1")
                + "}\n\ndata: {'usage':{'input_tokens':null,'output_tokens':40}}\n\n";
        ObjectNode har = Json.object();
        har.putObject("log")
                .put("version", "1.2")
                .putArray("entries")
                .add(harEntry("/v1/messages?beta=true", 200, stream))
                .add(harEntry("/v1/messages/count_tokens", 200, "{'input_tokens':9}"))
                .add(harEntry("/v1/messages", 529, "{}"));
        return "\uFEFF" + Json.pretty(har);
    }

    @Test
    void aHarFileGivesItsAnsweredCallsWithStreamsMerged() {
        Path file = folder.resolve("capture.txt");
        UserFiles.write(file, har());
        Replay replay = Bodies.replay(file);
        assertThat(LogSniffer.recognises(file)).isTrue();
        assertThat(replay.calls()).hasSize(1);
        assertThat(replay.calls().get(0).logged().instant()).contains(Bodies.START);
        assertThat(replay.billed().usage()).isEqualTo(USAGE);
    }

    @Test
    void liteLlmInputIncludesCachedTokensAndItsOwnHitsAreNoCalls() {
        String row =
                "{'model':'anthropic/claude-sonnet-4-6','startTime':1796119200.5,'cache_hit':'%s','prompt_tokens':2310,'completion_tokens':40,'messages':{},"
                        + "'metadata':{'usage_object':{'prompt_tokens_details':{'cached_tokens':2000,'cache_creation_tokens':300}}}}";
        assertThat(Bodies.replay(file("spend.json", "[" + row.formatted("False") + "," + row.formatted("True") + "]"))
                        .billed()
                        .usage())
                .isEqualTo(USAGE);
    }

    @Test
    void aLogReadsTheSameHoweverItWasSaved() {
        Path file = folder.resolve("log.jsonl");
        for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
            for (String end : List.of("\n", "\r\n", "\r", "\n\n")) {
                UserFiles.write(file, (LINE + LINE.strip()).replace("\n", end).getBytes(Charset.forName(charset)));
                Replay replay = Bodies.replay(file);
                assertThat(replay.billed().usage()).as(charset).isEqualTo(USAGE.plus(USAGE));
                assertThat(replay.calls()
                                .get(1)
                                .logged()
                                .prompt()
                                .blocks()
                                .get(0)
                                .text())
                        .isEqualTo("Grüße, café");
            }
        }
    }

    @Test
    void aGrowingLogIsPickedUpWhereItBrokeOffAndAReplacedOneAfresh() throws IOException {
        Path file = folder.resolve("log.jsonl");
        LogReader reader = new LogReader();
        UserFiles.write(file, LINE + LINE.substring(0, 40));
        assertThat(reader.read(List.of(file), Progress.NONE).skipped()).isEqualTo(1);
        Files.writeString(file, LINE.substring(40) + LINE, StandardOpenOption.APPEND);
        TrafficLog grown = reader.read(List.of(file), Progress.NONE);
        assertThat(grown.calls()).extracting(call -> call.origin().record()).containsExactly(1L, 2L, 3L);
        assertThat(grown.skipped()).isZero();
        UserFiles.write(file, LINE.replace("2000", "70000").repeat(4));
        assertThat(reader.read(List.of(file), Progress.NONE).calls())
                .hasSize(4)
                .allMatch(call -> call.charge().usage().read() == 70_000);
    }

    @Test
    void aCancelledReadLeavesNothingBehind() {
        List<Path> log = List.of(folder.resolve("log.jsonl"));
        UserFiles.write(log.get(0), LINE.repeat(4000));
        LogReader reader = new LogReader();
        assertThatThrownBy(() -> reader.read(log, (step, fraction) -> {
                    if (fraction > 0.4) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(reader.read(log, Progress.NONE).calls()).hasSize(4000);
    }

    @Test
    void otherJsonIsNotTakenForALog() {
        assertThat(LogSniffer.recognises(file("body.json", ASK))).isFalse();
        assertThat(LogSniffer.recognises(Path.of("sample-data/support-handbook.questions.jsonl")))
                .isFalse();
        assertThat(LogSniffer.recognises(Path.of("sample-data/assistant-prompt")))
                .isFalse();
        assertThat(LogSniffer.recognises(file("bodies.jsonl", ASK, ASK))).isTrue();
        String longSystem = "{'model':'claude-sonnet-4-6','system':'" + Bodies.words(20_000, 1) + "','messages':[]}";
        assertThat(LogSniffer.recognises(file("long.jsonl", longSystem, longSystem)))
                .isTrue();
    }

    @Test
    void damagedLogsAreReadOrRefusedButNeverCrash() throws IOException {
        Random random = new Random(5);
        List<String> values = List.of("null", "[]", "{}", "\"\"", "-1", "1e999", "[[null]]", "true", "\"x\"");
        Path file = folder.resolve("log.jsonl");
        int read = 0;
        for (String sound : List.of(LINE.repeat(3), har(), (json(tokenCount(5)) + "\n").repeat(3))) {
            for (int round = 0; round < 250; round++) {
                int colon = Math.max(0, sound.indexOf(':', random.nextInt(sound.length())));
                byte[] bytes = (sound.substring(0, colon + 1) + values.get(random.nextInt(values.size())) + ",\"was\""
                                + sound.substring(colon))
                        .getBytes(StandardCharsets.UTF_8);
                bytes[random.nextInt(bytes.length)] ^= (byte) (round % 3 == 0 ? random.nextInt(256) : 0);
                Files.write(file, round % 7 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
                try {
                    Replay replay = Bodies.replay(file);
                    assertThat(replay.total().dollars()).isFinite();
                    assertThat(Bodies.whatIf(replay, WhatIfChanges.DEFAULT)
                                    .baseline()
                                    .dollars())
                            .isFinite();
                    read++;
                } catch (InputException refused) {
                    assertThat(refused).hasMessageContaining("log.jsonl");
                }
            }
        }
        assertThat(read).isGreaterThan(400);
    }
}
