package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.quality.read.QuestionFile;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.text.token.Encoding;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeCommandTest {
    @TempDir
    Path folder;

    @Test
    void aTokenCountGivesTheReferenceFiguresAndNoQuality() {
        JsonNode json = Run.capc("analyze", "--tokens", 12_191, "--ratio", 3, "--calls", 10, "--json")
                .json();
        assertThat(json.path("maxSafeRatio").asInt()).isEqualTo(3);
        assertThat(json.path("crossoverHitRate").asDouble()).isCloseTo(0.797, within(5e-4));
        assertThat(json.at("/strategies/capc/costPerCall").asDouble()).isCloseTo(0.004661, within(5e-7));
        assertThat(json.at("/strategies/capc/hitRate").asDouble()).isCloseTo(0.9, within(1e-12));
        assertThat(json.findValues("quality")).isNotEmpty().allMatch(JsonNode::isNull);
        assertThat(json.at("/recommendation/strategy").asText()).isEqualTo("cacheOnly");
        assertThat(json.at("/candidate/strategy").asText()).isEqualTo("capc");
        assertThat(json.at("/candidate/ratio").asDouble()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({
        "800,10,60,vanilla,under the model",
        "3000,50,60,cacheOnly,nothing lost",
        "12191,1,60,vanilla,Do not cache",
        "12191,10,900,cacheOnly,Cache it for 1 hour",
        "12191,10,4000,vanilla,too few calls"
    })
    void itSaysWhenNotToCompressOrCache(int tokens, int calls, int gap, String strategy, String words) {
        JsonNode advice = Run.capc("analyze", "--tokens", tokens, "--calls", calls, "--gap", gap, "--json")
                .json()
                .path("recommendation");
        assertThat(advice.path("strategy").asText()).isEqualTo(strategy);
        assertThat(advice.path("reason").asText()).contains(words, "a month");
    }

    @Test
    void aRatioThatOnlyJustClearsTheTierIsNotRecommendedOnAnEstimate() {
        JsonNode json = Run.capc(
                        "analyze",
                        Samples.HANDBOOK,
                        "--threshold",
                        4000,
                        "--calls",
                        1000,
                        "--quality-floor",
                        0.15,
                        "--ratio",
                        4,
                        "--questions",
                        Samples.QUESTIONS,
                        "--json")
                .json();
        assertThat(json.path("zone").asText()).isEqualTo("safe");
        assertThat(json.at("/recommendation/strategy").asText()).isEqualTo("cacheOnly");
    }

    @Test
    void figuresSayWhatTheyRestOn() {
        int exact = Encoding.O200K.count(UserFiles.text(Samples.HANDBOOK));
        JsonNode openAi = Run.capc("analyze", Samples.HANDBOOK, "--model", "gpt-4o", "--json")
                .json();
        JsonNode claude = Run.capc("analyze", Samples.HANDBOOK, "--model", "claude-opus-4-7", "--json")
                .json();
        assertThat(openAi.path("tokens").asInt()).isEqualTo(exact);
        assertThat(openAi.path("tokenBasis").asText()).isEqualTo("exact");
        assertThat(claude.path("tokens").asDouble()).isCloseTo(exact * 1.42, within(0.5));
        assertThat(claude.path("tokenBasis").asText()).isEqualTo("estimated");
        assertThat(claude.path("qualityBasis").asText()).isEqualTo("probes");
    }

    @Test
    void reportedQualityIsWhatTheCompressedTextHolds() {
        String text = FoldedText.fold(
                Run.capc("compress", Samples.HANDBOOK, "--ratio", 3).out());
        List<Question> questions = QuestionFile.read(Samples.QUESTIONS);
        List<String> lost = questions.stream()
                .filter(q -> !text.contains(FoldedText.fold(q.answers().get(0))))
                .map(Question::question)
                .toList();
        JsonNode json = Run.capc("analyze", Samples.HANDBOOK, "--ratio", 3, "--questions", Samples.QUESTIONS, "--json")
                .json();
        assertThat(json.at("/strategies/capc/quality").asDouble())
                .isCloseTo(1 - (double) lost.size() / questions.size(), within(1e-12));
        assertThat(json.at("/lostQuestions/capc")).map(JsonNode::asText).isEqualTo(lost);
    }

    @Test
    void requestsCarryTheirBreakpoint() {
        JsonNode anthropic = Run.capc("compress", Samples.HANDBOOK, "--ratio", 3, "--emit", "anthropic", "--ttl", "1h")
                .json();
        assertThat(anthropic.at("/system/0/cache_control").toString())
                .isEqualTo("{\"type\":\"ephemeral\",\"ttl\":\"1h\"}");
        assertThat(anthropic.at("/system/0/text").asText())
                .isEqualTo(Run.capc("compress", Samples.HANDBOOK, "--ratio", 3).out());
        JsonNode openAi = Run.capc(
                        "compress",
                        Samples.HANDBOOK,
                        "--ratio",
                        3,
                        "--emit",
                        "openai",
                        "--lookup",
                        "--query",
                        "Longest driver shift?")
                .json();
        assertThat(openAi.at("/messages/0/content/0/prompt_cache_breakpoint/mode")
                        .asText())
                .isEqualTo("explicit");
        assertThat(openAi.at("/messages/1/content").asText()).endsWith("\n\nLongest driver shift?");
        assertThat(Run.capc("compress", Samples.HANDBOOK, "--ratio", 3, "--emit", "openai", "--model", "gpt-4o")
                        .out())
                .doesNotContain("prompt_cache_breakpoint");
    }

    @Test
    void badUsageIsOneLineAndExitTwo() {
        Run.capc("analyze", folder.resolve("gone.md")).assertRefused("gone.md", "no such file");
        Run.capc("analyze").assertRefused("--tokens");
        Run.capc("analyze", "--tokens", 5000, "--ratio", 0.5).assertRefused("ratio");
        Run.capc("analyze", "--tokens", 5000, "--ratio", "NaN").assertRefused("ratio");
        Run.capc("analyze", "--tokens", 5000, "--calls", 0).assertRefused("Calls");
        Run.capc("analyze", "--tokens", 5000, "--model", "nope").assertRefused("nope");
        Run.capc("analyze", "--tokens", 5000, "--ttl", "soon").assertRefused("soon");
        Run.capc("analyze", "--tokens", 5000, "--hit-model", Samples.QUESTIONS).assertRefused("questions.jsonl");
        Run.capc("compress", Samples.HANDBOOK).assertRefused("--ratio");
    }

    @Test
    void editedPricesAreUsedUntilTheyAreReset() {
        String config = System.setProperty("capc.config", folder.toString());
        try {
            Run.capc("models", "--set", "claude-sonnet-4-6", "--input", 6, "--json")
                    .json();
            assertThat(vanillaCost()).isCloseTo((1030 * 6 + 130 * 15) / 1e6, within(1e-12));
            Run.capc("models", "--reset", "claude-sonnet-4-6", "--json").json();
            assertThat(vanillaCost()).isCloseTo((1030 * 3 + 130 * 15) / 1e6, within(1e-12));
        } finally {
            System.setProperty("capc.config", config);
        }
    }

    private static double vanillaCost() {
        return Run.capc("analyze", "--tokens", 1000, "--json")
                .json()
                .at("/strategies/vanilla/costPerCall")
                .asDouble();
    }
}
