package dev.capc.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.HttpMessage;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.NodeScript;
import dev.capc.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The providers' own Node SDKs, with and without the recorder, pointed at it by the lines that we show. */
@Tag("slow")
class SdkTest extends RecorderFixture {
    private static final String SCRIPT = """
            import Anthropic from "@anthropic-ai/sdk";
            import OpenAI from "openai";
            import { GoogleGenAI } from "@google/genai";
            process.env.ANTHROPIC_API_KEY = process.env.OPENAI_API_KEY = process.env.GEMINI_API_KEY = "key-of-the-test";
            %s
            const all = async stream => { const events = []; for await (const event of await stream) events.push(event); return events; };
            const messages = [{ role: "user", content: "Hello" }];
            const claude = { model: "claude-sonnet-4-6", max_tokens: 99, messages };
            const chat = { model: "gpt-4o", messages };
            const response = { model: "gpt-4o", input: "Hello" };
            const gemini = { model: "gemini-2.5-flash", contents: "Hello" };
            for (const result of [
              await anthropic.messages.create(claude),
              await anthropic.messages.stream(claude).finalMessage(),
              await openai.chat.completions.create(chat),
              await all(openai.chat.completions.create({ ...chat, stream: true, stream_options: { include_usage: true } })),
              await openai.responses.create(response),
              await all(openai.responses.create({ ...response, stream: true })),
              await google.models.generateContent(gemini),
              await all(google.models.generateContentStream(gemini)),
              await anthropic.messages.create({ ...claude, model: "busy" }, { maxRetries: 0 }).catch(e => [e.status, e.error, e.headers.get("retry-after")]),
            ]) console.log(JSON.stringify(result));
            """;
    private static final String CHAT_USAGE =
            "\"usage\":{\"prompt_tokens\":3000,\"completion_tokens\":40,\"total_tokens\":3040,\"prompt_tokens_details\":{\"cached_tokens\":2048}}";
    private static final String CHAT = "{\"id\":\"c\",\"model\":\"gpt-4o-2024-08-06\",\"choices\":[%s],%s}";
    private static final String RESPONSE = """
            {"id":"r","object":"response","model":"gpt-4o-2024-08-06","error":null,"output":[{"type":"message","content":[{"type":"output_text","text":"Grüße"}]}],"usage":%s}""";
    private static final String RESPONSE_USAGE =
            "{\"input_tokens\":3000,\"output_tokens\":40,\"input_tokens_details\":{\"cached_tokens\":2048}}";
    private static final String GEMINI = """
            {"candidates":[{"content":{"role":"model","parts":[{"text":"Grüße"}]}}],"modelVersion":"gemini-2.5-flash","responseId":"g","usageMetadata":{"promptTokenCount":5000%s}}""";
    private static final String GEMINI_USAGE =
            ",\"cachedContentTokenCount\":4000,\"candidatesTokenCount\":30,\"thoughtsTokenCount\":70";

    private static void answer(HttpMessage request, Wire wire) throws IOException {
        boolean stream =
                request.text().contains("\"stream\":true") || request.target().contains(":stream");
        List<String> parts = switch (request.target()) {
            case "/v1/messages" ->
                stream
                        ? List.of(ClaudeCalls.opening(1500, 500), ClaudeCalls.TEXT, ClaudeCalls.closing())
                        : List.of(ClaudeCalls.reply(1500, 500));
            case "/v1/chat/completions" ->
                stream
                        ? events(
                                CHAT.formatted("{\"delta\":{\"content\":\"Grüße\"}}", "\"usage\":null"),
                                CHAT.formatted("", CHAT_USAGE),
                                "[DONE]")
                        : List.of(CHAT.formatted("{\"message\":{\"content\":\"Grüße\"}}", CHAT_USAGE));
            case "/v1/responses" ->
                stream
                        ? events(
                                "{\"type\":\"response.created\",\"response\":" + RESPONSE.formatted("null") + "}",
                                "{\"type\":\"response.output_text.delta\",\"delta\":\"Grüße\"}",
                                "{\"type\":\"response.completed\",\"response\":" + RESPONSE.formatted(RESPONSE_USAGE)
                                        + "}")
                        : List.of(RESPONSE.formatted(RESPONSE_USAGE));
            case "/v1beta/models/gemini-2.5-flash:generateContent" -> List.of(GEMINI.formatted(GEMINI_USAGE));
            case "/v1beta/models/gemini-2.5-flash:streamGenerateContent?alt=sse" ->
                events(GEMINI.formatted(""), GEMINI.formatted(GEMINI_USAGE));
            default -> throw new IOException(request.target());
        };
        if (request.text().contains("busy")) {
            wire.json(429, "{\"type\":\"error\",\"error\":{\"type\":\"rate_limit_error\"}}", "retry-after: 7");
        } else if (stream) {
            wire.beginStream();
            for (String part : parts) {
                wire.chunk(part);
            }
            wire.chunk("");
        } else {
            wire.json(200, parts.get(0));
        }
    }

    private static List<String> events(String... data) {
        return Stream.of(data).map(each -> "data: " + each + "\r\n\r\n").toList();
    }

    /** @param line which of a client's lines to use: 0 sets its variable, 1 is its code */
    private String run(String address, int line) throws IOException {
        StringBuilder clients = new StringBuilder();
        Map.of("anthropic", Client.ANTHROPIC, "openai", Client.OPENAI, "google", Client.GEMINI)
                .forEach((name, client) -> {
                    List<Client.Line> lines = client.lines(recorder().setup().target(), address);
                    clients.append(
                                    line == 0
                                            ? lines.get(0)
                                                    .text()
                                                    .replaceFirst(
                                                            "(?:export |\\$env:)(\\w+) ?= ?\"?([^\"]+)\"?",
                                                            "process.env.$1 = \"$2\";\n")
                                            : "")
                            .append("const " + name + " = "
                                    + (line == 0
                                            ? lines.get(1).text().replaceFirst("\\(.*", "({})")
                                            : lines.get(1).text())
                                    + ";\n");
                });
        // Whatever an SDK makes of its settings, it can reach only this test's servers.
        clients.insert(0, """
                const real = fetch;
                globalThis.fetch = (url, options) => String(url).startsWith("%s/") ? real(url, options) : Promise.reject(new Error("Not ours: " + url));
                """.formatted(address));
        Files.writeString(folder.resolve("calls.mjs"), SCRIPT.formatted(clients));
        return NodeScript.run(folder, "calls.mjs");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void resultsAreTheSameAndTheBillIsTheProviders(int line) throws Exception {
        LoopbackProvider provider = record(SdkTest::answer);

        String direct = run(provider.url(), line);
        String recorded = run(recorder().address(), line);

        assertThat(direct.lines().filter(result -> result.contains("Grüße"))).hasSize(8);
        assertThat(recorded).isEqualTo(direct).contains("[429,");
        for (int i = 0; i < 9; i++) {
            assertThat(received.get(9 + i).body()).isEqualTo(received.get(i).body());
            assertThat(endToEnd(received.get(9 + i))).isEqualTo(endToEnd(received.get(i)));
        }
        // For a million tokens, GPT-4o costs $2.50, $1.25 read and $10; Gemini 2.5 Flash $0.30, $0.03 read and $2.50.
        double dollars = 2 * ClaudeCalls.dollars(1500, 500)
                + 4 * (952 * 2.50 + 2048 * 1.25 + 40 * 10) / 1e6
                + 2 * (1000 * 0.30 + 4000 * 0.03 + 100 * 2.50) / 1e6;
        JsonNode billed = billed();
        assertThat(billed.path("calls").asInt()).isEqualTo(8);
        assertThat(billed.path("inputTokens").asInt()).isEqualTo(2 * 10 + 4 * 952 + 2 * 1000);
        assertThat(billed.path("cacheReadTokens").asInt()).isEqualTo(2 * 1500 + 4 * 2048 + 2 * 4000);
        assertThat(billed.path("cacheWriteTokens").asInt()).isEqualTo(2 * 500);
        assertThat(billed.path("outputTokens").asInt()).isEqualTo(2 * 50 + 4 * 40 + 2 * 100);
        assertThat(billed.path("cost").asDouble()).isCloseTo(dollars, within(1e-12));
        assertThat(told()).isEmpty();
        assertThat(recorder().recording().billed().dollars()).isCloseTo(dollars, within(1e-12));
        assertThat(Files.readString(log)).doesNotContain("key-of-the-test");
    }

    private static Set<String> endToEnd(HttpMessage request) {
        return request.headers().stream()
                .map(header -> header.toLowerCase(Locale.ROOT))
                .filter(header -> !header.startsWith("connection:"))
                .collect(Collectors.toSet());
    }
}
