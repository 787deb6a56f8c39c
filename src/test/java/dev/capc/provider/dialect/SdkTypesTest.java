package dev.capc.provider.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.kit.Kit;
import dev.capc.quality.ChatTurn;
import dev.capc.testing.NodeScript;
import dev.capc.testing.Samples;
import dev.capc.text.SourceText;
import dev.capc.text.extract.DocumentReader;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is exported, held to the providers' own TypeScript SDKs. */
@Tag("slow")
class SdkTypesTest {
    private static final String TYPES = """
import type { MessageCreateParamsNonStreaming as Messages } from '@anthropic-ai/sdk/resources/messages';
import type { ChatCompletionCreateParamsNonStreaming as Chat } from 'openai/resources/chat/completions';
import type { ResponseCreateParamsNonStreaming as Responses } from 'openai/resources/responses/responses';
import type { ConverseCommandInput as Converse } from '@aws-sdk/client-bedrock-runtime';
import type { Content, CreateCachedContentConfig, GenerationConfig, Tool } from '@google/genai';
// The SDK has no type for a whole REST body, so the other test has it send one.
type Gemini = { model: string; contents: Content[]; systemInstruction?: Content; tools?: Tool[]; generationConfig?: GenerationConfig; cachedContent?: string };
type Rented = { createCache: CreateCachedContentConfig & { model: string }; generateContent: Gemini };
// @ts-expect-error Proof that a field in the wrong place is caught.
export const wrong: Messages = { model: 'm', max_tokens: 1, messages: [{ role: 'user', content: 'Hi', cache_control: {} }] };
""";

    private static final String GEMINI_CLIENT = """
import assert from 'node:assert';
import fs from 'node:fs';
import http from 'node:http';
import { GoogleGenAI } from '@google/genai';

let sent;
const server = http.createServer(async (request, response) => {
  sent = { path: request.url, body: JSON.parse(Buffer.concat(await request.toArray())) };
  response.writeHead(200, { 'content-type': 'application/json', connection: 'close' }).end('{}');
});
await new Promise(ready => server.listen(0, '127.0.0.1', ready));
const ai = new GoogleGenAI({ apiKey: 'test', httpOptions: { baseUrl: `http://127.0.0.1:${server.address().port}` } });
const exports = JSON.parse(fs.readFileSync('bodies.json', 'utf8'));
for (const exported of exports) {
  if (exported.createCache) {
    const { model, ...config } = structuredClone(exported.createCache);
    await ai.caches.create({ model, config });
    assert.deepStrictEqual(sent, { path: '/v1beta/cachedContents', body: exported.createCache });
    exported.generateContent.cachedContent = 'cachedContents/1';
  }
  const { model, ...body } = exported.generateContent ?? exported;
  const { contents, generationConfig, ...config } = structuredClone(body);
  await ai.models.generateContent({ model, contents, config: { ...config, ...generationConfig } });
  assert.deepStrictEqual(sent, { path: `/v1beta/${model}:generateContent`, body: { generationConfig: {}, ...body } });
}
server.close();
console.log(exports.length + ' sent');
""";

    @TempDir
    Path folder;

    private static Stream<JsonNode> bodies(Stream<SourceText> sources, Predicate<Exports.Target> wanted) {
        return sources.map(Exports::ranked)
                .flatMap(prompt -> Exports.TARGETS.stream()
                        .filter(wanted)
                        .map(target -> Exports.body(target.request(prompt, "Why?"))));
    }

    private static JsonNode chat(Exports.Target target) {
        PreparedDocument document = (PreparedDocument)
                PreparedPrompt.of(Samples.handbook(), target.scenario().model());
        return new Kit(document, target.scenario(), Strategy.CAPC_LOOKUP, 2, target.format())
                .chat(List.of(
                        ChatTurn.user("Refunds?"),
                        ChatTurn.assistant("Yes."),
                        ChatTurn.user("When?"),
                        ChatTurn.assistant("Soon."),
                        ChatTurn.user("Lockers?")));
    }

    private static Stream<SourceText> everyPlace() {
        return Stream.of(LongText.values()).map(LongText::source);
    }

    @Test
    void everyExportHasTheTypeThatItsSdkTakes() throws IOException {
        NodeScript.modules();
        StringBuilder script = new StringBuilder(TYPES);
        Set<String> checked = new HashSet<>();
        Stream<SourceText> tools = Stream.of(
                DocumentReader.read(AppFolders.sample("support-tools.json")).source(),
                RequestRulesTest.STRICT_TOOLS,
                RequestRulesTest.DEFERRED_TOOLS);
        Stream.concat(
                        bodies(Stream.concat(everyPlace(), tools), target -> true),
                        Exports.TARGETS.stream().map(SdkTypesTest::chat))
                .forEach(body -> {
                    // This SDK lists only the short lifetime.
                    if (body.path("prompt_cache_options") instanceof ObjectNode options
                            && options.path("ttl").asText().equals("12h")) {
                        options.put("ttl", "30m");
                    }
                    checked.add(typeOf(body));
                    script.append("export const body" + script.length() + ": " + typeOf(body) + " = " + body + ";\n");
                });
        Files.writeString(folder.resolve("bodies.mts"), script);

        assertThat(NodeScript.run(
                        folder,
                        "node_modules/typescript/bin/tsc",
                        "--noEmit",
                        "--strict",
                        "--skipLibCheck",
                        "--module",
                        "nodenext",
                        "--target",
                        "es2022",
                        "--types",
                        "node",
                        "bodies.mts"))
                .isEmpty();
        assertThat(checked).hasSize(6);
    }

    private static String typeOf(JsonNode body) {
        if (body.has("createCache")) {
            return "Rented";
        }
        if (body.has("modelId")) {
            return "Converse";
        }
        String model = body.path("model").asText();
        return model.contains("claude")
                ? "Messages"
                : model.contains("gemini") ? "Gemini" : body.has("input") ? "Responses" : "Chat";
    }

    @Test
    void geminisSdkSendsTheVeryBodiesThatAreExported() throws IOException {
        NodeScript.modules();
        Files.writeString(
                folder.resolve("bodies.json"),
                bodies(everyPlace(), target -> target.format() == RequestFormat.GEMINI)
                        .toList()
                        .toString());
        Files.writeString(folder.resolve("send.mjs"), GEMINI_CLIENT);
        assertThat(NodeScript.run(folder, "send.mjs")).contains(LongText.values().length * 2 + " sent");
    }
}
