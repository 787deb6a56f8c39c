package dev.capc.document.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.advice.Evidence;
import dev.capc.quality.ChatSample;
import dev.capc.support.io.Json;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are the bounds and the table of the method's sections on traffic and advice. */
class AdviceTest {
    @TempDir
    Path folder;

    private static JsonNode analyze(Object... args) {
        return Run.capc(Stream.concat(Stream.of("analyze", "--json"), Stream.of(args))
                        .toArray())
                .json();
    }

    @ParameterizedTest
    @CsvSource({"29,29,true", "59,60,true", "188,200,true", "28,28,false", "58,60,false", "187,200,false"})
    void theExactBoundDecides(int kept, int questions, boolean supported) {
        assertThat(new Evidence((double) kept / questions, questions).supports(0.9))
                .isEqualTo(supported);
        assertThat(new Evidence((double) kept / questions, questions).lowerBound() >= 0.9)
                .isEqualTo(supported);
    }

    @Test
    void turnsOfOneChatCountForLessThanQuestionsOfTheirOwn() {
        List<Double> kept = List.of(1.0, 1.0, 1.0, 1.0, 1.0);
        assertThat(ChatSample.worthOfATurn(List.of(List.of(1.0), List.of(0.0), List.of(1.0))))
                .isCloseTo(1, within(1e-9));
        // Chats that are kept or lost whole are worth one question each.
        assertThat(ChatSample.worthOfATurn(List.of(kept, kept, Collections.nCopies(5, 0.0))))
                .isCloseTo(0.2, within(1e-9));
        assertThat(new Evidence(
                                1,
                                30,
                                ChatSample.worthOfATurn(Collections.nCopies(6, kept)),
                                Evidence.Labels.GIVEN,
                                true)
                        .supports(0.9))
                .isFalse();
    }

    @Test
    void itSaysHowManyMoreQuestionsWouldSettleIt() {
        assertThat(new Evidence(1, 28).moreNeeded(0.9)).hasValue(1);
        assertThat(new Evidence(1, 0).moreNeeded(0.9)).hasValue(29);
        assertThat(new Evidence(0.89, 60).moreNeeded(0.9)).isEmpty();
    }

    @Test
    void theCacheGetsTheCreditForItsOwnSaving() {
        JsonNode json = analyze("--tokens", 16_468);
        assertThat(json.path("steps").findValuesAsText("name"))
                .containsExactly("today", "lossless", "tidied", "compressed");
        assertThat(json.at("/steps/0/costPerMonth").asDouble())
                .isCloseTo(150_000.0 * (16_498 * 3 + 130 * 15) / 1e6, within(1e-6));
        assertThat(json.at("/steps/1/costPerMonth").asDouble()).isCloseTo(1047.06, within(0.005));
        assertThat(json.at("/recommendation/strategy").asText()).isEqualTo("cacheOnly");
        assertThat(json.at("/recommendation/ttl").asText())
                .as("a tie goes to the shorter")
                .isEqualTo("5m");
        // At the bound of 4, three quarters of the reads are saved.
        assertThat(json.at("/candidate/reason").asText())
                .contains("could save a further $556 a month", "of your users' questions");
    }

    @Test
    void theLifetimeIsSearchedUnlessItWasGiven() {
        JsonNode free = analyze("--tokens", 16_468, "--calls-per-day", 200).path("recommendation");
        JsonNode given = analyze("--tokens", 16_468, "--calls-per-day", 200, "--ttl", "5m")
                .path("recommendation");
        assertThat(free.path("ttl").asText()).isEqualTo("1h");
        assertThat(free.path("costPerMonth").asDouble()).isCloseTo(42.02, within(0.005));
        assertThat(given.path("costPerMonth").asDouble()).isCloseTo(212.11, within(0.005));
    }

    @Test
    void aModelThatCachesByItselfIsSaidToDoSo() {
        assertThat(Run.capc("analyze", "--tokens", 16_468, "--model", "gpt-4o").out())
                .contains("$3,294 a month, since this model caches it automatically", "Leave its cache as it is");
    }

    @Test
    void theSampleClimbsEveryStep() {
        JsonNode json = analyze(
                AppFolders.sample(AppFolders.SAMPLE_DOCUMENT),
                "--questions",
                AppFolders.sample(AppFolders.SAMPLE_QUESTIONS));

        List<Double> costs = json.path("steps").findValues("costPerMonth").stream()
                .map(JsonNode::asDouble)
                .toList();
        assertThat(costs).hasSize(4).doesNotHaveDuplicates().isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(json.at("/recommendation/costPerMonth").asDouble()).isEqualTo(costs.get(3));
    }

    @Test
    void probesNeverSupportCompression() {
        JsonNode json = analyze(Samples.HANDBOOK, "--quality-floor", 0.2);
        assertThat(json.at("/recommendation/strategy").asText()).isEqualTo("cacheOnly");
        assertThat(json.at("/candidate/ratio").asDouble()).isGreaterThan(1);
    }

    @Test
    void aGivenRatioAndLookupSizeStay() throws IOException {
        // Facts alike in form, so that a prefix keeps only its share of them and a search finds any.
        Path document = Files.writeString(
                folder.resolve("bins.md"),
                IntStream.range(0, 1500)
                        .mapToObj(i -> "The part named zx" + i + "q lies in bin " + (70_000 + 7 * i)
                                + " of the north store.\n\n")
                        .collect(Collectors.joining()));
        Path questions = Files.writeString(
                folder.resolve("q.jsonl"),
                IntStream.range(0, 50)
                        .map(i -> 29 * i)
                        .mapToObj(i -> "{\"question\":\"Where is zx" + i + "q?\",\"answers\":[\"bin " + (70_000 + 7 * i)
                                + "\"]}\n")
                        .collect(Collectors.joining()));
        JsonNode advice = analyze(document, "--questions", questions, "--ratio", 4, "--lookup-tokens", 333)
                .path("recommendation");
        assertThat(advice.path("strategy").asText()).isEqualTo("capcLookup");
        assertThat(advice.path("ratio").asDouble()).isEqualTo(4);
        assertThat(advice.path("lookupTokens").asInt()).isEqualTo(333);
    }

    @Test
    void questionsAboutSomethingElseSupportNothing() throws IOException {
        String foreign = "{\"question\":\"Who painted it?\",\"answers\":[\"Johannes Vermeer\"]}\n";
        Path questions = Files.writeString(
                folder.resolve("q.jsonl"),
                Files.readString(Samples.QUESTIONS).strip() + "\n"
                        + IntStream.range(0, 500)
                                .mapToObj(i -> foreign.replace("it?", "number " + i + "?"))
                                .collect(Collectors.joining()));
        JsonNode json = analyze(Samples.HANDBOOK, "--questions", questions, "--quality-floor", 0.3);
        assertThat(json.at("/recommendation/strategy").asText()).isEqualTo("cacheOnly");
        assertThat(json.path("warnings").toString()).contains("mismatch");
    }

    private Path request(String marker) throws IOException {
        return Files.writeString(
                folder.resolve("request.json"),
                "{\"model\":\"claude-sonnet-4-6\",\"max_tokens\":99,\"system\":[{\"type\":\"text\",\"text\":"
                        + Json.MAPPER.writeValueAsString(Files.readString(Samples.HANDBOOK)) + marker
                        + "}],\"messages\":[{\"role\":\"user\",\"content\":\"Why?\"}]}");
    }

    @Test
    void aRequestThatIsAlreadyCachedIsNotPromisedTheCachesSaving() throws IOException {
        JsonNode unmarked = analyze(request(""));
        JsonNode marked = analyze(request(",\"cache_control\":{\"type\":\"ephemeral\"}"));
        JsonNode rare = analyze(folder.resolve("request.json"), "--calls-per-day", 200);

        assertThat(unmarked.at("/steps/0/costPerMonth").asDouble()).isCloseTo(7717, withinPercentage(0.5));
        assertThat(marked.at("/steps/0/costPerMonth").asDouble()).isCloseTo(1047.06, withinPercentage(0.5));
        assertThat(marked.at("/steps/1/costPerMonth")).isEqualTo(marked.at("/steps/0/costPerMonth"));
        assertThat(rare.at("/steps/0/costPerMonth").asDouble()).isCloseTo(212.11, withinPercentage(0.5));
        assertThat(rare.at("/steps/1/costPerMonth").asDouble()).isCloseTo(42.02, withinPercentage(0.5));
    }

    @Test
    void theTidiedStepIsPricedAsTheTextWithoutItsPadding() throws IOException {
        String clean = Files.readString(Samples.HANDBOOK);
        Path padded = Files.writeString(
                folder.resolve("padded.md"), clean.replace(". ", ".      ").replace("\n\n", "   \n\n\n\n"));

        JsonNode json = analyze(padded);

        assertThat(json.at("/steps/1/costPerMonth").asDouble()).isGreaterThan(1047.06 * 1.01);
        assertThat(json.at("/steps/2/costPerMonth").asDouble()).isCloseTo(1047.06, withinPercentage(0.5));
        assertThat(json.at("/recommendation/costPerMonth")).isEqualTo(json.at("/steps/2/costPerMonth"));
        assertThat(Run.capc("analyze", padded).out()).contains("capc compress FILE --tidy --emit anthropic --ttl 5m");
    }

    @Test
    void whatIsOverTheContextWindowHasNoPrice() {
        JsonNode json = analyze("--tokens", 300_000, "--model", "claude-haiku-4-5");
        assertThat(Stream.of("/strategies/vanilla", "/strategies/cacheOnly", "/steps/0", "/recommendation"))
                .allMatch(path -> json.at(path + "/costPerMonth").isNull());
        assertThat(json.at("/recommendation/reason").asText()).contains("cannot be sent");
        assertThat(json.at("/candidate/costPerMonth").asDouble()).isPositive();
        assertThat(Run.capc("report", "--tokens", 300_000, "--model", "claude-haiku-4-5")
                        .out())
                .contains("cannot be sent")
                .doesNotContain("NaN");
    }
}
