package dev.capc.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Block;
import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import dev.capc.pricing.Provider;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.support.io.Json;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.NodeScript;
import dev.capc.testing.PythonScript;
import dev.capc.testing.Samples;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the code in a kit's README against a loopback provider, and compares what arrives with what was promised. */
@Tag("slow")
class KitThroughSdkTest {
    private static final int ANSWER_TOKENS = 130;
    private static final String HTTP_1 = "import { NodeHttpHandler } from '@smithy/node-http-handler';\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "ANTHROPIC, claude-sonnet-4-6, CAPC_LOOKUP",
        "ANTHROPIC, claude-sonnet-4-6, QUERY_AWARE",
        "OPENAI, gpt-5.6-terra, CAPC_LOOKUP",
        "GEMINI, gemini-3.6-flash, CAPC_LOOKUP",
        "BEDROCK, claude-sonnet-4-6, CAPC_LOOKUP"
    })
    void requestsKeepTheAnswersAndCostWhatWasSaid(RequestFormat format, String id, Strategy strategy) throws Exception {
        Model model = Catalogue.builtIn().require(id);
        DocumentSetup setup = Samples.handbook();
        List<Question> questions = setup.questions();
        int questionTokens = (int) Math.round(questions.stream()
                .mapToInt(asked -> model.tokenizer().count(asked.question()))
                .average()
                .orElseThrow());
        Scenario scenario = Scenario.of(model)
                .withHitModel(new HitModel.Documented())
                .withTraffic(new Traffic(questions.size(), 1, false, 5000, questionTokens, ANSWER_TOKENS, 1));
        Kit kit = new Kit((PreparedDocument) PreparedPrompt.of(setup, model), scenario, strategy, 2.5, format);
        new KitFolder(folder, new OverwriteGuard()).write(kit);

        List<List<Block>> prompts = send(questions, this::inJavaScript).stream()
                .map(body -> Dialects.parse(body).blocks())
                .toList();

        assertThat(prompts).hasSameSizeAs(questions);
        assertThat(IntStream.range(0, prompts.size())
                                .filter(i -> answers(prompts.get(i), questions.get(i)))
                                .count()
                        / (double) prompts.size())
                .isCloseTo(kit.outcome().quality(), withinPercentage(3));
        assertThat(bill(prompts, model, scenario.lifetime()) / prompts.size())
                .isCloseTo(kit.outcome().costPerCall(), withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource({
        "ANTHROPIC, claude-sonnet-4-6, 1h",
        "ANTHROPIC, claude-opus-5-6, 5m",
        "OPENAI, gpt-4.1, 24h",
        "OPENAI, gpt-5.6-terra, 30m",
        "OPENAI, gpt-6.2-sol, 12h"
    })
    void thePythonLinesSendTheKitsRequestThroughTheProvidersOwnPackage(RequestFormat format, String id, String ttl)
            throws Exception {
        Model model = Catalogue.builtIn().require(id);
        Kit kit = new Kit(
                (PreparedDocument) PreparedPrompt.of(Samples.handbook(), model),
                Scenario.of(model).withTtl(ttl),
                Strategy.CAPC_LOOKUP,
                2.5,
                format);
        new KitFolder(folder, new OverwriteGuard()).write(kit);
        List<Question> questions = Samples.handbook().questions().subList(0, 3);
        assertThat(send(questions, this::inPython))
                .isEqualTo(questions.stream()
                        .map(asked ->
                                Json.parse("kit", kit.request(asked.question()).toString()))
                        .toList());
    }

    private void inJavaScript(String url) {
        UserFiles.write(folder.resolve("service.mjs"), service(url));
        NodeScript.run(folder, "service.mjs");
    }

    /** The README's lines as they stand, once for each question. The environment points the client at the loopback provider. */
    private void inPython(String url) {
        Matcher code = Pattern.compile("(?s)```python\n(.*?)```").matcher(UserFiles.text(folder.resolve(Kit.README)));
        assertThat(code.find()).isTrue();
        UserFiles.write(
                folder.resolve("service.py"),
                "import json\nfor question in json.load(open('questions.json', encoding='utf-8')):\n"
                        + code.group(1).indent(4));
        PythonScript.run(
                folder,
                Map.of(
                        "ANTHROPIC_BASE_URL",
                        url,
                        "OPENAI_BASE_URL",
                        url,
                        "ANTHROPIC_API_KEY",
                        "test",
                        "OPENAI_API_KEY",
                        "test"),
                "service.py");
    }

    private static boolean answers(List<Block> prompt, Question question) {
        String sent = FoldedText.fold(prompt.stream().map(Block::text).collect(Collectors.joining("\n")));
        return question.answers().stream().anyMatch(answer -> sent.contains(FoldedText.fold(answer)));
    }

    /** As providers document it: a system prompt is written once and then read, and Claude's only if it is marked. */
    private static double bill(List<List<Block>> prompts, Model model, Lifetime lifetime) {
        Prices prices = model.prices();
        Set<String> cache = new HashSet<>();
        double perMillion = prompts.size() * ANSWER_TOKENS * prices.output();
        for (Block block : prompts.stream().flatMap(List::stream).toList()) {
            boolean cached =
                    !block.role().equals("user") && (block.marker() != null || model.provider() != Provider.ANTHROPIC);
            perMillion += model.tokenizer().count(block.text())
                    * (!cached ? prices.input() : cache.add(block.text()) ? prices.write(lifetime) : prices.read());
        }
        return perMillion / 1e6;
    }

    private List<JsonNode> send(List<Question> questions, Consumer<String> service)
            throws IOException, InterruptedException {
        try (MockWebServer provider = new MockWebServer()) {
            provider.start(InetAddress.getLoopbackAddress(), 0);
            questions.forEach(question -> provider.enqueue(new MockResponse.Builder()
                    .addHeader("content-type", "application/json")
                    .body("{\"output\": [], \"content\": []}")
                    .build()));
            UserFiles.write(
                    folder.resolve("questions.json"),
                    Json.pretty(questions.stream().map(Question::question).toList()));
            service.accept("http://127.0.0.1:" + provider.getPort());
            List<JsonNode> bodies = new ArrayList<>();
            while (bodies.size() < provider.getRequestCount()) {
                bodies.add(
                        Json.parse("request", provider.takeRequest().getBody().utf8()));
            }
            return bodies;
        }
    }

    /** The README's lines, with the client pointed at the loopback provider and the call put in a loop. */
    private String service(String url) {
        Matcher code = Pattern.compile("(?s)```js\n(.*const client = new (\\w+))\\(.*?\\);\n(.*?)```")
                .matcher(UserFiles.text(folder.resolve(Kit.README)));
        assertThat(code.find()).isTrue();
        String options = switch (code.group(2)) {
            case "Anthropic", "OpenAI" -> "{ apiKey: 'test', baseURL: '%s' }";
            case "GoogleGenAI" -> "{ apiKey: 'test', httpOptions: { baseUrl: '%s' } }";
            case "BedrockRuntimeClient" ->
                "{ region: 'us-east-1', endpoint: '%s', credentials: { accessKeyId: 'test', secretAccessKey: 'test' },"
                        + " requestHandler: new NodeHttpHandler() }";
            default -> throw new AssertionError(code.group(2));
        };
        return HTTP_1 + "import { readFileSync } from 'node:fs';\n" + code.group(1) + "(" + options.replace("%s", url)
                + ");\n" + "for (const question of JSON.parse(readFileSync('questions.json', 'utf8'))) {\n"
                + code.group(3) + "}\n";
    }
}
