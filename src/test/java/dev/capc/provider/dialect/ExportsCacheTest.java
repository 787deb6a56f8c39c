package dev.capc.provider.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.CheckedRequest;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PromptExport;
import dev.capc.document.RankedPrompt;
import dev.capc.pricing.Catalogue;
import dev.capc.support.io.Json;
import dev.capc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExportsCacheTest {
    private static final List<String> QUESTIONS = List.of(
            "Is depot 3 open?",
            "How heavy may it be?",
            "When do they close?",
            "Name a depot.",
            "Are weekends different?");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    @Tag("slow")
    void fiveQuestionsReplayAsOneWriteAndFourReads(LongText place) throws IOException {
        RankedPrompt prompt = Exports.ranked(place.source());
        for (Exports.Target target : Exports.TARGETS) {
            StringBuilder log = new StringBuilder();
            for (int i = 0; i < QUESTIONS.size(); i++) {
                CheckedRequest request = target.request(prompt, QUESTIONS.get(i));
                assertThat(request.json())
                        .as("%s", target)
                        .containsSubsequence(LongText.LAST_WORDS, QUESTIONS.get(i))
                        .doesNotContain("{{question}}");
                assertThat(request.warnings())
                        .as("%s", target)
                        .noneMatch(warning -> warning.matches(".*(refuse|Simulated).*"));
                log.append(Json.object()
                                .put("timestamp", "2026-12-20T10:0" + i + ":00Z")
                                .set("request", Exports.body(request))
                                .toString())
                        .append('\n');
            }
            JsonNode calls = Run.capc("replay", Files.writeString(folder.resolve("log.jsonl"), log), "--each", "--json")
                    .json()
                    .path("calls");

            int text = target.scenario().model().tokenizer().count(LongText.TEXT);
            assertThat(calls).hasSize(5);
            assertThat(calls.at("/0/predicted/readTokens").asDouble())
                    .as("%s", target)
                    .isZero();
            for (int i = 1; i < 5; i++) {
                JsonNode call = calls.path(i);
                assertThat(call.at("/predicted/writeTokens").asDouble())
                        .as("%s", target)
                        .isZero();
                // A tool's description is billed as fewer tokens than the same prose.
                assertThat(call.at("/predicted/readTokens").asDouble())
                        .as("%s", target)
                        .isGreaterThan(0.7 * text)
                        .isGreaterThan(call.path("estimatedTokens").asDouble() - 200);
            }
        }
    }

    /** By the providers' rule alone, with none of our parsers or our simulator: the marker follows the text and precedes the question. */
    @ParameterizedTest
    @EnumSource
    void theMarkerStandsBetweenTheTextAndTheQuestion(LongText place) {
        RankedPrompt prompt = Exports.ranked(place.source());
        Map<String, String> markers = Map.of(
                "claude-opus-5",
                "cache_control",
                "eu.anthropic.claude-haiku-4-5-20251001-v1:0",
                "cachePoint",
                "gpt-5.6-terra",
                "prompt_cache_breakpoint",
                "gpt-6.2-sol",
                "prompt_cache_breakpoint");
        for (Exports.Target target : Exports.TARGETS) {
            String marker = markers.get(target.model());
            if (marker != null) {
                JsonNode body = Exports.body(target.request(prompt, "Why so?"));
                String inCacheOrder = Stream.of("tools", "toolConfig", "system", "messages", "input")
                        .map(field -> body.path(field).toString())
                        .collect(Collectors.joining());
                assertThat(inCacheOrder).as("%s", target).containsSubsequence(LongText.LAST_WORDS, marker, "Why so?");
                assertThat(inCacheOrder.lastIndexOf(marker)).isLessThan(inCacheOrder.indexOf("Why so?"));
                assertThat(body.has("instructions")).isFalse();
            }
        }
    }

    @Test
    void aStringInputKeepsTheLookedUpTextAndTheQuestion() {
        Scenario scenario = Scenario.of(Catalogue.builtIn().require("gpt-5.6-terra"));
        PromptExport export = new PromptExport(
                Exports.ranked(LongText.RESPONSES_INSTRUCTIONS.source()),
                scenario,
                Strategy.CAPC_LOOKUP,
                2,
                "What does depot 217 take?");
        JsonNode input =
                Exports.body(export.request(RequestFormat.OPENAI, true)).path("input");
        assertThat(export.lookupText()).isNotBlank();
        assertThat(input.path(input.size() - 1).path("content").asText())
                .contains(export.lookupText())
                .endsWith("What does depot 217 take?");
    }

    @Test
    void warnsWhenLessIsReadThanWasPriced() {
        RankedPrompt brief = Exports.ranked(Exports.source("brief.md", "Answer in French. Be brief."));
        assertThat(new Exports.Target(RequestFormat.ANTHROPIC, "claude-sonnet-4-6", "5m")
                        .request(brief, "Why?")
                        .warnings())
                .singleElement()
                .asString()
                .contains("caches nothing under 1,024 tokens");

        RankedPrompt between =
                Exports.ranked(Exports.source("rules.md", LongText.TEXT.substring(0, LongText.TEXT.length() / 2)));
        assertThat(new Exports.Target(RequestFormat.OPENAI, "gpt-5.5", "24h")
                        .request(between, "Why?")
                        .warnings())
                .singleElement()
                .asString()
                .contains("reads 2,048 tokens", "in steps of 2,048");
    }

    @Test
    void aRentedCacheComesWithTheCallThatCreatesIt() {
        RankedPrompt prompt = Exports.ranked(LongText.DOCUMENT.source());
        JsonNode pair =
                Exports.body(new Exports.Target(RequestFormat.GEMINI, "gemini-2.5-pro", "1h").request(prompt, "Why?"));
        assertThat(pair.at("/createCache/ttl").asText()).isEqualTo("3600s");
        assertThat(pair.at("/createCache/systemInstruction/parts/0/text").asText())
                .contains(LongText.LAST_WORDS);
        assertThat(pair.path("generateContent").toString())
                .contains("cachedContent", "Why?")
                .doesNotContain("Depot");
        assertThat(new Exports.Target(RequestFormat.GEMINI, "gemini-2.5-pro", "5m")
                        .request(prompt, "Why?")
                        .json())
                .doesNotContain("cachedContent");
        assertThat(new Exports.Target(RequestFormat.OPENAI, "gemini-2.5-pro", "1h")
                        .request(prompt, "Why?")
                        .warnings())
                .anyMatch(warning -> warning.contains("only in Gemini's own format"));
    }

    @ParameterizedTest
    @EnumSource(names = {"DOCUMENT", "CHAT_USER", "TOOLS"})
    void anExportThatIsOpenedAgainIsWrittenTheSame(LongText place) {
        RankedPrompt prompt = Exports.ranked(place.source());
        for (Exports.Target target : Exports.TARGETS) {
            CheckedRequest once = target.request(prompt, null);
            assertThat(Exports.body(target.request(Exports.ranked(Exports.source("again.json", once.json())), null)))
                    .as("%s", target)
                    .isEqualTo(Exports.body(once));
        }
    }
}
