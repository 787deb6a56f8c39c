package dev.capc.replay;

import static dev.capc.replay.Bodies.SONNET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.read.LogSniffer;
import dev.capc.policy.Rung;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.diagnose.BillCheck;
import dev.capc.replay.diagnose.Fault;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.UserFiles;
import dev.capc.traffic.WhatIfChanges;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.ReplayWhatIf;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces, exports and SDK records. Each expected figure follows from the format's own definition and the price list. */
class TraceFormatsTest {
    private static final Usage USAGE = new Usage(10, 2000, 300, 0, 40, 0);
    private static final String ANSWER =
            "{'id':'m','model':'claude-sonnet-4-6','usage':{'input_tokens':10,'cache_read_input_tokens':2000,'cache_creation_input_tokens':300,'output_tokens':40}}";

    @TempDir
    Path folder;

    private Replay read(String name, String... lines) {
        Path file = folder.resolve(name);
        UserFiles.write(file, String.join("\n", lines).replace('\'', '"') + "\n");
        assertThat(LogSniffer.recognises(file)).as("taken for a log").isTrue();
        return Bodies.replay(file);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'model':'claude-sonnet-4-6','usage':{'inputTokens':10,'cachedInputTokens':2000,'outputTokens':40},'providerMetadata':{'anthropic':{'cacheCreationInputTokens':300}}}",
                "{'model':'claude-sonnet-4-6','usage':{'promptTokens':10,'completionTokens':40},'providerMetadata':{'anthropic':{'cacheCreationInputTokens':300,'cacheReadInputTokens':2000}}}",
                "{'model':'claude-sonnet-4-6','usage':{'inputTokens':{'total':2310,'cacheRead':2000,'cacheWrite':300},'outputTokens':{'total':40}}}",
                "{'model':'anthropic/claude-sonnet-4.6','usage':{'prompt_tokens':2310,'prompt_tokens_details':{'cached_tokens':2000,'cache_write_tokens':300},'completion_tokens':40}}",
                "{'lc':1,'kwargs':{'response_metadata':{'model':'claude-sonnet-4-6'},'usage_metadata':{'input_tokens':2310,'output_tokens':40,'input_token_details':{'cache_read':2000,'cache_creation':300}}}}",
                "{'span_id':'a','attributes':{'llm.model_name':'claude-sonnet-4-6','llm.token_count.prompt':2310,'llm.token_count.prompt_details.cache_read':2000,'llm.token_count.prompt_details.cache_write':300,'llm.token_count.completion':40}}",
                "{'span_id':'a','attributes':{'gen_ai.request.model':'claude-sonnet-4-6','gen_ai.usage.input_tokens':10,'gen_ai.usage.cache_read.input_tokens':2000,'gen_ai.usage.cache_write.input_tokens':300,'gen_ai.usage.output_tokens':40}}",
                "{'data':[{'starting_at':'2026-12-01T00:00:00Z','results':[{'model':'claude-sonnet-4-6','uncached_input_tokens':10,'cache_read_input_tokens':2000,'cache_creation':{'ephemeral_5m_input_tokens':300},'output_tokens':40}]}]}",
                "Usage\n\nModel_Version;usage_date_utc;usage_input_tokens_no_cache;usage_input_tokens_cache_write_5m;usage_input_tokens_cache_read;usage_output_tokens\nclaude-sonnet-4-6;2026-12-01;10;300;2.000;40"
            })
    void inputIsCountedWithoutCachedTokensWhoeverWroteIt(String record) {
        Replay replay = read("log.txt", record);
        assertThat(replay.billed().usage()).isEqualTo(USAGE);
        assertThat(replay.billed().dollars() * 1e6).isCloseTo(30 + 600 + 1125 + 600, within(1e-6));
        assertThat(ReplayWarnings.of(replay)).noneMatch(note -> note.contains("does not say whether"));
    }

    @Test
    void anInputCountThatCouldMeanEitherIsSaidTo() {
        assertThat(
                        ReplayWarnings.of(
                                read(
                                        "log.jsonl",
                                        "{'model':'claude-sonnet-4-6','usage':{'inputTokens':3000,'cachedInputTokens':2000,'outputTokens':40}}")))
                .anyMatch(note -> note.contains("does not say whether"));
    }

    @Test
    void geminisThoughtsAreOutputAndAGrowingMessageCountsOnce() {
        String message =
                "{'id':'a','type':'gemini','model':'gemini-2.5-flash','tokens':{'input':5000,'cached':4000,'output':%d,'thoughts':70}}";
        assertThat(read(
                                "session.jsonl",
                                "{'sessionId':'s','projectHash':'p'}",
                                message.formatted(1),
                                message.formatted(30))
                        .billed()
                        .usage())
                .isEqualTo(new Usage(1000, 4000, 0, 0, 100, 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'response':'Done.','stats':{'models':{'gemini-2.5-flash':{'api':{'totalRequests':2},'tokens':{'prompt':5000,'cached':4000,'candidates':30,'thoughts':70,'total':5100}}}}}",
                "{'type':'result','stats':{'models':{'gemini-2.5-flash':{'input_tokens':5000,'cached':4000,'output_tokens':30,'total_tokens':5100}}}}"
            })
    void aHeadlessGeminiRunGivesItsTotals(String result) {
        assertThat(read("run.json", result).billed().usage()).isEqualTo(new Usage(1000, 4000, 0, 0, 100, 0));
    }

    @Test
    void claudeCodesSpanAndEventAreOneCall() {
        String values =
                "'request_id':'r','model':'claude-sonnet-4-6','input_tokens':'10','cache_read_tokens':2000,'cache_creation_tokens':300,'output_tokens':40";
        Replay replay = read(
                "otel.jsonl",
                "{'resourceSpans':[{'scopeSpans':[{'spans':[{'traceId':'t','spanId':'a','attributes':{" + values
                        + "}}]}]}]}",
                "{'resourceLogs':[{'scopeLogs':[{'logRecords':[{'attributes':{" + values
                        + ",'cost_usd':0.002355}}]}]}]}");
        assertThat(replay.billed().usage()).isEqualTo(USAGE);
        assertThat(replay.stated().orElseThrow().reason()).isEmpty();
    }

    @Test
    void aGenerationRoundOthersIsNoCallButOneInsideAToolIs() {
        String seen =
                "{'id':'%s','parentObservationId':'%s','name':'%s','traceId':'t','type':'GENERATION','startTime':1796119200,'model':'gpt-4o','usageDetails':{'input':%d,'output':%d}}";
        assertThat(read(
                                "trace.jsonl",
                                seen.formatted("a", "", "ai.streamText", 300, 25),
                                seen.formatted("b", "a", "ai.streamText.doStream", 100, 10),
                                seen.formatted("c", "a", "ai.streamText.doStream", 200, 20),
                                seen.formatted("d", "c", "summarise", 1000, 7))
                        .billed()
                        .usage())
                .isEqualTo(Usage.plain(1300, 37));
    }

    @Test
    void aCassetteGivesItsCallsWithPackedBodies() {
        Replay replay = read(
                "test.yaml",
                "interactions:",
                "- request:",
                "    body: '{}'",
                "    method: POST",
                "    uri: https://example.com/v1/messages",
                "  response:",
                "    body:",
                "      string: !!binary |",
                "        " + LogSamples.packed(Bodies.json(ANSWER).toString()),
                "    status:",
                "      code: 200",
                "- request:",
                "    method: GET",
                "    uri: https://example.com/v1/models",
                "version: 1");
        assertThat(replay.billed().usage()).isEqualTo(USAGE);
        assertThat(replay.log().skipped()).isZero();
    }

    @Test
    void totalsGiveABillAndSayThatCausesNeedCalls() {
        Replay replay = read(
                "usage.csv",
                "start_time,model,num_model_requests,input_tokens,input_cached_tokens,output_tokens,batch",
                "1796083200,gpt-4o,7,1000000,400000,0,False");
        assertThat(replay.billed().calls()).isEqualTo(7);
        assertThat(replay.billed().dollars()).isCloseTo(0.6 * 2.5 + 0.4 * 1.25, within(1e-9));
        assertThat(replay.total().hitRate()).isEqualTo(0.4);
        assertThat(replay.findings()).isEmpty();
        assertThat(ReplayWarnings.of(replay)).anyMatch(note -> note.contains("need a log of single calls"));
    }

    @Test
    void anExportByMonthCoversItsLastMonthToo() {
        LogPlan advice = Bodies.advice(read(
                "usage.csv",
                "usage_date_utc,model_version,usage_input_tokens_no_cache",
                "2026-10-01,claude-sonnet-4-6,31000000",
                "2026-11-01,claude-sonnet-4-6,30000000"));
        // A million tokens a day, at $3.
        assertThat(advice.plan().todayPerMonth()).isCloseTo(90, within(1e-9));
        assertThat(AdviceWords.work(
                        advice.plan(), advice.plan().step(Rung.LOSSLESS).orElseThrow()))
                .isEqualTo("Not known from totals");
    }

    @Test
    void anAdvisorsStepIsBilledOnItsOwnModel() {
        Replay replay = read(
                "log.jsonl",
                "{'model':'claude-haiku-4-5','usage':{'input_tokens':100,'output_tokens':10,'iterations':[{'type':'message','input_tokens':100,'output_tokens':10},{'type':'advisor_message','model':'claude-sonnet-4-6','input_tokens':1000,'output_tokens':200}]}}");
        assertThat(replay.billed().calls()).isEqualTo(1);
        assertThat(replay.byModel().get("claude-haiku-4-5").dollars()).isCloseTo(150e-6, within(1e-12));
        assertThat(replay.byModel().get(SONNET).dollars()).isCloseTo(6000e-6, within(1e-12));
    }

    @Test
    void aResultGivesTheRealOutputAndTheSideModels() {
        Replay replay = read(
                "run.jsonl",
                "{'type':'system','subtype':'init','session_id':'s'}",
                "{'type':'assistant','session_id':'s','message':{'id':'m','model':'claude-sonnet-4-6','stop_reason':null,'usage':{'input_tokens':1000,'output_tokens':1}}}",
                "{'type':'result','session_id':'s','usage':{'input_tokens':1000,'output_tokens':500},'modelUsage':{'claude-sonnet-4-6':{'inputTokens':1000,'outputTokens':500},'claude-haiku-4-5':{'inputTokens':4000,'outputTokens':100}}}");
        assertThat(replay.billed().dollars() * 1e6).isCloseTo(3000 + 7500 + 4000 + 500, within(1e-6));
    }

    @Test
    void aRelayThatReusesOneIdStillMadeEachCall() {
        String line =
                "{'type':'assistant','sessionId':'s','timestamp':'2026-12-01T10:0%d:00Z','message':{'id':'same','model':'claude-sonnet-4-6','usage':{'input_tokens':%1$d000,'output_tokens':5}}}";
        assertThat(read("relay.jsonl", line.formatted(1), line.formatted(2), line.formatted(2), line.formatted(3))
                        .billed()
                        .usage())
                .isEqualTo(Usage.plain(6000, 15));
    }

    @Test
    void aStatedCostThatDiffersIsExplained() {
        // 2,310 tokens at the plain $3, and 40 at $15.
        Replay replay = read(
                "spend.jsonl",
                "{'model':'claude-sonnet-4-6','startTime':1796119200,'spend':0.00753,'response':" + ANSWER + "}");
        assertThat(replay.stated().orElseThrow().describe())
                .contains("$0.00753", "prices cached tokens as plain input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[REDACTED]", "Answer questions about", "Be brief... (litellm_truncated 9000 chars)"})
    void aCutPromptIsNotDiagnosed(String system) {
        String line = "{'request':" + Bodies.body(SONNET, List.of(Bodies.marked(system)), Bodies.text("Why?"))
                + ",'response':" + ANSWER.replace("'id':'m',", "") + "}";
        Replay replay = read("log.jsonl", line, line);
        assertThat(replay.findings()).isEmpty();
        assertThat(ReplayWarnings.of(replay)).anyMatch(note -> note.contains("cut or redacted"));
    }

    @Test
    void aFaultThatTheBillRefutesIsNotReported() {
        List<ObjectNode> lines = IntStream.range(0, 5)
                .mapToObj(i -> Bodies.at(
                                i * 20,
                                Bodies.body(
                                        SONNET,
                                        List.of(
                                                Bodies.text("request " + i * 7919),
                                                Bodies.marked(Bodies.words(3000, 1))),
                                        Bodies.text("Why?")))
                        .<ObjectNode>set(
                                "response",
                                Bodies.json("{'usage':{'input_tokens':8,'cache_" + (i == 0 ? "creation" : "read")
                                        + "_input_tokens':3240}}")))
                .toList();
        Replay replay = Bodies.replay(Bodies.write(folder.resolve("log.jsonl"), lines));
        ReplayWhatIf whatIf = Bodies.whatIf(replay, WhatIfChanges.DEFAULT);
        double bill = (5 * 8 * 3 + 3240 * 3.75 + 4 * 3240 * 0.3) / 1e6;
        assertThat(Bodies.advice(replay).fixes().fixes()).isEmpty();
        assertThat(replay.count(BillCheck.AGREES)).isEqualTo(1);
        assertThat(whatIf.alternatives())
                .filteredOn(one ->
                        Set.of("cacheOnly", "mended", "mendedBestLifetime").contains(one.key()))
                .hasSize(3)
                .allSatisfy(one -> assertThat(one.spend().dollars()).isCloseTo(bill, within(1e-12)));
    }

    @Test
    void noLifetimeIsAdvisedThatAModelLacks() {
        for (Model model : Catalogue.builtIn().models()) {
            String usage = "{'timestamp':%d,'response':{'model':'" + model.id()
                    + "','usage':{'input_tokens':0,'cache_creation_input_tokens':50000}}}";
            Replay replay = read(
                    "paused.jsonl",
                    IntStream.range(0, 6)
                            .mapToObj(i -> usage.formatted(1_796_119_200 + i * 2400))
                            .toArray(String[]::new));
            assertThat(model.cache().lifetimes())
                    .containsAll(Bodies.advice(replay).fixes().lifetimes().values());
            if (model.cache().lifetimes().size() == 1) {
                assertThat(replay.findings()).noneMatch(finding -> finding.fault() == Fault.PAUSE);
            }
        }
    }

    @Test
    void theLineLimitAppliesToTheUnpackedSize() throws IOException {
        Path file = folder.resolve("vast.jsonl.gz");
        Files.write(
                file,
                LogSamples.gzip(("{\"request\":\"" + "a".repeat((int) Limits.LOG_LINE_BYTES))
                        .getBytes(StandardCharsets.UTF_8)));
        assertThatThrownBy(() -> Bodies.replay(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("vast.jsonl.gz", "64 MB");
    }

    @ParameterizedTest
    @EnumSource(LogSamples.Kind.class)
    void aFieldOfTheWrongKindNeverCrashes(LogSamples.Kind kind) {
        JsonNode sound = LogSamples.records(kind, new LogSamples.Call(0, 0, 10, 20, 30, 5))
                .get(0);
        Path file = folder.resolve("log.jsonl");
        for (MatchResult field : Pattern.compile("(?<!\\\\)\":")
                .matcher(sound.toString())
                .results()
                .toList()) {
            for (String value : List.of("null", "[[]]", "{}", "\"x\"", "-1", "1e999")) {
                UserFiles.write(
                        file, new StringBuilder(sound.toString()).insert(field.end(), value + ",\"was\":") + "\n");
                try {
                    assertThat(Bodies.advice(Bodies.replay(file))
                                    .plan()
                                    .advised()
                                    .cost())
                            .isFinite()
                            .isNotNegative();
                } catch (InputException refused) {
                    assertThat(refused).hasMessageContaining("log.jsonl");
                }
            }
        }
    }
}
