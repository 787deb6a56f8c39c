package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.anthropic.models.messages.Message;
import com.anthropic.models.messages.MessageCountTokensParams;
import com.anthropic.models.messages.MessageCreateParams;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.openai.models.chat.completions.ChatCompletion;
import com.openai.models.chat.completions.ChatCompletionCreateParams;
import com.openai.models.completions.CompletionUsage;
import com.openai.models.responses.ResponseCreateParams;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.Endpoint;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.api.Pacer;
import dev.capc.measure.api.Reply;
import dev.capc.measure.experiment.Answer;
import dev.capc.measure.experiment.Experiment;
import dev.capc.measure.experiment.ExperimentPlan;
import dev.capc.measure.experiment.ExperimentResult;
import dev.capc.measure.experiment.Scoring;
import dev.capc.measure.probe.Probe;
import dev.capc.measure.probe.ProbePlan;
import dev.capc.measure.run.Caller;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.pricing.Usage;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.provider.usage.ReportedUsage;
import dev.capc.quality.Question;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.testing.Samples;
import dev.capc.testing.SharedData;
import dev.capc.text.extract.DocumentReader;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import mockwebserver3.RecordedRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks what is sent and read against the official SDKs' types, and against recordings of real calls. */
class WireFormatTest {
    private static final ObjectMapper ANTHROPIC = com.anthropic.core.ObjectMappers.jsonMapper();
    private static final ObjectMapper OPENAI = com.openai.core.ObjectMappers.jsonMapper();
    private static final Lifetime SHORT = Samples.SONNET.cache().lifetime("5m");

    private static List<RecordedRequest> send(String id, String ttl) {
        Model model = Catalogue.builtIn().require(id);
        LiveRequest request = LiveRequest.of(
                        model, model.cache().lifetime(ttl), List.of(Block.system("Text", true)), "Why?", 16)
                .startingWith("42\n");
        try (FakeProvider provider = new FakeProvider()) {
            Caller caller = provider.caller(model, new Pacer.Virtual());
            caller.call("a", Duration.ZERO, () -> request);
            caller.count(request);
            return provider.requests;
        }
    }

    @ParameterizedTest
    @CsvSource({"claude-sonnet-4-6,5m", "claude-fable-5-2,1h"})
    void messagesRequestsAreTheSdksOwn(String id, String ttl) throws IOException {
        List<RecordedRequest> sent = send(id, ttl);
        assertThat(sent)
                .extracting(request -> request.getUrl().encodedPath())
                .containsExactly("/v1/messages", "/v1/messages/count_tokens");
        assertThat(sent.get(0).getHeaders().get("x-api-key")).isEqualTo(FakeProvider.KEY);
        assertThat(sent.get(0).getHeaders().get("anthropic-version")).isEqualTo("2023-06-01");
        MessageCreateParams.Body body = ANTHROPIC
                .readValue(FakeProvider.body(sent.get(0)), MessageCreateParams.Body.class)
                .validate();
        assertThat(body._additionalProperties()).isEmpty();
        assertThat(body.maxTokens()).isEqualTo(16);
        var block = body.system().orElseThrow().asTextBlockParams().get(0);
        assertThat(block.text()).isEqualTo("42\nText");
        assertThat(block.cacheControl()
                        .orElseThrow()
                        .ttl()
                        .map(Object::toString)
                        .orElse("5m"))
                .isEqualTo(ttl);
        assertThat(FakeProvider.body(sent.get(0)))
                .doesNotContain("temperature", "top_p", "top_k", "thinking", "tool_choice", "assistant");
        assertThat(ANTHROPIC
                        .readValue(FakeProvider.body(sent.get(1)), MessageCountTokensParams.Body.class)
                        .validate()
                        ._additionalProperties())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"gpt-4o,5m", "gpt-5.4,24h", "gpt-5.6-terra,5m"})
    void chatRequestsAreTheSdksOwn(String id, String ttl) throws IOException {
        List<RecordedRequest> sent = send(id, ttl);
        assertThat(sent).extracting(request -> request.getUrl().encodedPath()).containsExactly("/v1/chat/completions");
        assertThat(sent.get(0).getHeaders().get("authorization")).isEqualTo("Bearer " + FakeProvider.KEY);
        ChatCompletionCreateParams.Body body = OPENAI.readValue(
                        FakeProvider.body(sent.get(0)), ChatCompletionCreateParams.Body.class)
                .validate();
        Set<String> typed = new HashSet<>(Set.of("model", "messages", "max_completion_tokens"));
        body.promptCacheOptions().ifPresent(options -> typed.add("prompt_cache_options"));
        if (ttl.equals("24h")) {
            // The SDK still has this field, but has deprecated its accessor.
            typed.add("prompt_cache_retention");
        }
        assertThat(body._allProperties().keySet()).isEqualTo(typed);
        assertThat(body.maxCompletionTokens()).contains(16L);
        assertThat(FakeProvider.body(sent.get(0))).contains("42\\nText").doesNotContain("temperature", "max_tokens");
    }

    @ParameterizedTest
    @ValueSource(strings = {"claude-sonnet-4-6", "gpt-4o", "gpt-5.6-terra"})
    void aToolCatalogueIsSentAsToolsUnderEveryStrategy(String id) throws IOException {
        Model model = Catalogue.builtIn().require(id);
        DocumentSetup tools = DocumentSetup.of(DocumentReader.read(AppFolders.sample("support-tools.json"))
                        .source())
                .withQuestions("q", List.of(new Question("Where is my parcel?", List.of("track_parcel"), List.of())));
        try (FakeProvider provider = new FakeProvider()) {
            provider.answer = prompt -> "!track_parcel,list_shipments";
            ExperimentResult result = new Experiment(
                            Scenario.of(model),
                            ExperimentPlan.DEFAULT.withRatios(List.of(2.0)),
                            tools,
                            model,
                            Connection.DEFAULT,
                            Progress.NONE)
                    .run(provider.caller(model, new Pacer.Virtual()), partial -> {});
            assertThat(result.answers())
                    .hasSize(5)
                    .extracting(Answer::scoring, Answer::score)
                    .containsOnly(tuple(Scoring.TOOLS, 0.5));
            Set<String> firstTools = new HashSet<>();
            for (RecordedRequest request : provider.requests) {
                String json = FakeProvider.body(request);
                assertThat(json).doesNotContain("{{");
                firstTools.add(
                        model.provider() == Provider.ANTHROPIC
                                ? ANTHROPIC
                                        .readValue(json, MessageCreateParams.Body.class)
                                        .validate()
                                        .tools()
                                        .orElseThrow()
                                        .get(0)
                                        .asTool()
                                        .description()
                                        .orElseThrow()
                                : request.getUrl().encodedPath().equals("/v1/responses")
                                        ? OPENAI.readValue(json, ResponseCreateParams.Body.class)
                                                .validate()
                                                .tools()
                                                .orElseThrow()
                                                .get(0)
                                                .asFunction()
                                                .description()
                                                .orElseThrow()
                                        : OPENAI.readValue(json, ChatCompletionCreateParams.Body.class)
                                                .validate()
                                                .tools()
                                                .orElseThrow()
                                                .get(0)
                                                .asFunction()
                                                .function()
                                                .description()
                                                .orElseThrow());
            }
            assertThat(firstTools)
                    .as("no strategy shares a cache entry with another")
                    .hasSize(5);
        }
    }

    @Test
    void readsAMessageAsTheSdkDoes() throws IOException {
        String json = """
                {"id":"m","type":"message","role":"assistant","model":"claude-sonnet-4-6","stop_reason":"max_tokens","content":[
                 {"type":"thinking","thinking":"Hmm","signature":"s"},{"type":"text","text":"Yes"},
                 {"type":"tool_use","id":"t","name":"find","input":{},"caller":{"type":"direct"}}],
                 "usage":{"input_tokens":6,"output_tokens":9,"cache_read_input_tokens":100,"cache_creation_input_tokens":50,
                  "cache_creation":{"ephemeral_5m_input_tokens":20,"ephemeral_1h_input_tokens":30}}}""";
        Message sdk = ANTHROPIC.readValue(json, Message.class).validate();
        Reply reply = Reply.read(Json.parse("reply", json), Dialects.of(Api.ANTHROPIC_MESSAGES), SHORT)
                .orElseThrow();
        assertThat(reply.text()).isEqualTo(sdk.content().get(1).asText().text());
        assertThat(reply.tools())
                .containsExactly(sdk.content().get(2).asToolUse().name());
        assertThat(reply.cutOff()).isTrue();
        assertThat(reply.usage().longWrite())
                .isEqualTo((double) sdk.usage().cacheCreation().orElseThrow().ephemeral1hInputTokens());
        assertThat(reply.usage()).isEqualTo(new Usage(6, 100, 20, 30, 9, 0));
    }

    @Test
    void readsAChatCompletionAsTheSdkDoes() throws IOException {
        String json = """
                {"id":"c","object":"chat.completion","created":1,"model":"gpt-5.6-terra","choices":[{"index":0,"finish_reason":"tool_calls","logprobs":null,
                 "message":{"role":"assistant","content":null,"refusal":null,"tool_calls":[{"id":"t","type":"function","function":{"name":"find","arguments":"{}"}}]}}],
                 "usage":{"prompt_tokens":156,"completion_tokens":9,"total_tokens":165,"prompt_tokens_details":{"cached_tokens":100,"cache_write_tokens":50}}}""";
        ChatCompletion sdk = OPENAI.readValue(json, ChatCompletion.class).validate();
        Reply reply = Reply.read(Json.parse("reply", json), Dialects.of(Api.OPENAI_CHAT), SHORT)
                .orElseThrow();
        assertThat(sdk.usage().orElseThrow().promptTokensDetails().orElseThrow().cacheWriteTokens())
                .contains((long) reply.usage().write());
        assertThat(reply.tools())
                .containsExactly(sdk.choices()
                        .get(0)
                        .message()
                        .toolCalls()
                        .orElseThrow()
                        .get(0)
                        .asFunction()
                        .function()
                        .name());
        assertThat(reply.text()).isEmpty();
        assertThat(reply.usage()).isEqualTo(new Usage(6, 100, 50, 0, 9, 0));
    }

    @Test
    void readsEveryRecordedUsageAsTheSdksDo() throws IOException {
        List<Path> files = new ArrayList<>(SharedData.files("recorded-calls/sessions", ".jsonl"));
        files.add(SharedData.path("recorded-calls/token-counts.jsonl"));
        int compared = 0;
        for (Path file : files) {
            for (JsonNode line : Json.records(file.toString(), Files.readString(file))) {
                JsonNode usage = line.at("/response/usage");
                if (line.path("request").has("messages")) {
                    Usage own = ReportedUsage.complete(usage).orElseThrow().usage();
                    assertThat(List.of((long) own.prompt(), (long) own.read(), (long) own.output()))
                            .as(usage.toString())
                            .isEqualTo(bySdk(usage));
                    compared++;
                }
            }
        }
        assertThat(compared).isGreaterThan(300);
    }

    private static List<Long> bySdk(JsonNode usage) throws IOException {
        if (usage.has("prompt_tokens")) {
            CompletionUsage sdk = OPENAI.readValue(usage.toString(), CompletionUsage.class);
            return List.of(
                    sdk.promptTokens(),
                    sdk.promptTokensDetails()
                            .flatMap(details -> details.cachedTokens())
                            .orElse(0L),
                    sdk.completionTokens());
        }
        var sdk = ANTHROPIC.readValue(usage.toString(), com.anthropic.models.messages.Usage.class);
        long read = sdk.cacheReadInputTokens().orElse(0L);
        return List.of(sdk.inputTokens() + read + sdk.cacheCreationInputTokens().orElse(0L), read, sdk.outputTokens());
    }

    @Test
    void theCapsCeilingCoversEveryRecordedCall() throws IOException {
        int compared = 0;
        for (JsonNode line :
                Json.records("recordings", Files.readString(SharedData.path("recorded-calls/token-counts.jsonl")))) {
            JsonNode body = line.path("request");
            if (line.path("provider").asText().equals("anthropic")
                    && body.path("messages").size() == 1
                    && !body.has("output_config")
                    && !body.has("output_format")) {
                Usage billed = ReportedUsage.complete(line.at("/response/usage"))
                        .orElseThrow()
                        .usage();
                assertThat(LiveRequest.of(
                                        RequestWriter.of(Samples.SONNET, SHORT).fromJson(body, true), "", 0)
                                .promptCeiling())
                        .as(line.path("source").asText())
                        .isGreaterThanOrEqualTo(billed.prompt() * 3.75 / 1e6);
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(50);
    }

    @ParameterizedTest
    @CsvSource({
        "ANTHROPIC,'',https://api.anthropic.com/v1/messages",
        "OPENAI,'',https://api.openai.com/v1/chat/completions",
        "GEMINI,'',https://generativelanguage.googleapis.com/v1beta/openai/chat/completions",
        "ANTHROPIC,https://gateway.example/claude/v1/,https://gateway.example/claude/v1/messages",
        "OTHER,http://localhost:11434,http://localhost:11434/v1/chat/completions",
        "OPENAI,https://gateway.example/api/v1/chat/completions,https://gateway.example/api/v1/chat/completions"
    })
    void spellsOutTheAddress(Provider provider, String base, String url) {
        assertThat(new Endpoint(provider, false, new Connection(base, "", 1))
                        .callUrl(
                                Dialects.of(provider == Provider.ANTHROPIC ? Api.ANTHROPIC_MESSAGES : Api.OPENAI_CHAT),
                                "m")
                        .toString())
                .isEqualTo(url);
    }

    @Test
    void keepsSecretsOutOfAddressesAndOffPlainNetworks() {
        for (String url :
                List.of("https://me:secret@gateway.example", "https://gateway.example/?key=secret", "secret")) {
            assertThatThrownBy(() -> new Connection(url, "", 1))
                    .isInstanceOf(InputException.class)
                    .hasMessageNotContaining("secret");
        }
        Map<String, String> environment = Map.of("OPENAI_API_KEY", FakeProvider.KEY);
        assertThat(Stream.of("", "http://localhost:8000", "http://server.example:8000")
                        .map(url -> new Endpoint(Provider.OPENAI, false, new Connection(url, "", 1))
                                .keyIn(environment)
                                .isPresent()))
                .containsExactly(true, true, false);
    }

    @Test
    void refusesARentedCacheWhoseStorageNoReplyBills() {
        assertThatThrownBy(() -> new Probe(
                        Scenario.of(Catalogue.builtIn().require("gemini-2.5-pro"))
                                .withTtl("1h"),
                        ProbePlan.DEFAULT))
                .hasMessageContaining("rented");
    }
}
