package dev.capc.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.Bill;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.SharedData;
import dev.capc.workspace.store.StoredModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
    private static final Catalogue CATALOGUE = Catalogue.builtIn();
    private static final LocalDate DAY = LocalDate.of(2026, 12, 20);

    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-4-6,3,0.3,3.75,6,15,1024",
        "claude-opus-4-6,5,0.5,6.25,10,25,4096",
        "claude-fable-5-1,10,0.25,12.5,20,50,512",
        "gpt-5.6-terra,2,0.2,2.5,5,12,1024",
        "gpt-4o,2.5,1.25,2.5,2.5,10,1024"
    })
    void pricesFollowTheProvidersLists(
            String id, double input, double read, double write, double longWrite, double output, int minimum) {
        assertThat(CATALOGUE.require(id).prices()).isEqualTo(new Prices(input, read, write, longWrite, output, 0));
        assertThat(CATALOGUE.require(id).minPrefix()).isEqualTo(minimum);
    }

    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-4-20250514,claude-sonnet-4-0",
        "us.anthropic.claude-haiku-4-5-20251001-v1:0,claude-haiku-4-5",
        "openrouter/anthropic/claude-sonnet-4.6,claude-sonnet-4-6",
        "claude-opus-4-1@20250805,claude-opus-4-1",
        "gpt-4o-2024-08-06,gpt-4o",
        "gpt-4o-2024-05-13,gpt-4o-2024-05-13",
        "models/gemini-2.5-pro,gemini-2.5-pro",
        "GPT-4O-MINI,gpt-4o-mini",
        "anthropic/claude-4.6-sonnet-20260217,claude-sonnet-4-6",
        "anthropic/claude-3.7-sonnet:thinking,claude-3-7-sonnet",
        "openai/gpt-4o:nitro,gpt-4o",
        "claude-sonnet-4-6@default,claude-sonnet-4-6",
        "claude-3-5-sonnet-v2@20241022,claude-3-5-sonnet",
        "us-gov.anthropic.claude-sonnet-4-5-20250929-v1:0,claude-sonnet-4-5",
        "arn:aws:bedrock:eu-west-1:123456789012:inference-profile/eu.anthropic.claude-opus-4-6-v1,claude-opus-4-6",
        "publishers/google/models/gemini-2.5-flash-lite,gemini-2.5-flash-lite",
        "gemini-3.1-pro-preview-customtools,gemini-3.1-pro-preview",
        "gemini-2.5-pro-preview-06-05,gemini-2.5-pro",
        "gpt-5.6,gpt-5.6-sol"
    })
    void datedAndPrefixedIdsResolve(String spelling, String id) {
        assertThat(CATALOGUE.require(spelling).id()).isEqualTo(id);
    }

    @Test
    void aNearMissIsNotGuessed() {
        assertThat(CATALOGUE.find("gpt-4o-audio-preview")).isEmpty();
        assertThat(CATALOGUE.find("claude-sonnet-9")).isEmpty();
        assertThat(CATALOGUE.find("google/gemini-2.5-flash:free")).isEmpty();
    }

    @Test
    void pricesChangeOnTheirDates() {
        Model sonnet = CATALOGUE.require("claude-sonnet-5-5");
        assertThat(sonnet.on(LocalDate.of(2026, 10, 6)).prices().read()).isEqualTo(0.2);
        assertThat(sonnet.on(LocalDate.of(2026, 10, 7)).prices().read()).isEqualTo(0.1);
        assertThat(CATALOGUE
                        .require("gemini-3.6-flash")
                        .on(LocalDate.of(2027, 1, 1))
                        .prices()
                        .input())
                .isEqualTo(1.5);
    }

    @Test
    void everyRecordedModelIsPriced() {
        Path calls = SharedData.path("recorded-calls/token-counts.jsonl");
        assertThat(Json.records("calls", UserFiles.text(calls)))
                .allSatisfy(call -> assertThat(
                                CATALOGUE.find(call.at("/response/model").asText()))
                        .isPresent());
    }

    @ParameterizedTest
    @CsvSource({
        "gemini-2.0-flash,0.1,0.025,0.4", "gemini-2.5-flash-lite,0.1,0.01,0.4", "gemini-3-flash-preview,0.5,0.05,3",
                "gemini-3-pro-preview,2,0.2,12", "gemini-3.1-flash-lite,0.25,0.025,1.5",
        "gemini-3.5-flash,1.5,0.15,9", "gemini-3.5-flash-lite,0.3,0.03,2.5", "gemini-3.7-flash,0.75,0.075,3.75",
                "gemini-3.8-flash,0.75,0.075,3.75", "gemini-4-argon,4,0.2,20"
    })
    void geminiIsPricedAsGenaiPricesListsIt(String id, double input, double read, double output) {
        assertThat(CATALOGUE.asGiven(id, DAY).prices())
                .extracting(Prices::input, Prices::read, Prices::output)
                .containsExactly(input, read, output);
    }

    @ParameterizedTest
    @CsvSource({
        "global.anthropic.claude-sonnet-4-6,3",
        "eu.anthropic.claude-sonnet-4-6,3.3",
        "us-gov.anthropic.claude-haiku-4-5-20251001-v1:0,1.1",
        "us.anthropic.claude-sonnet-4-20250514-v1:0,3"
    })
    void aRegionalProfileCostsMoreOnRecentModels(String id, double input) {
        assertThat(CATALOGUE.asGiven(id, DAY).prices().input()).isEqualTo(input);
    }

    @ParameterizedTest
    @CsvSource({
        "claude-opus-5,service_tier=batch inference_geo=us,2.75,0.275", "claude-opus-5,speed=fast,10,1",
                "gpt-5.6-terra,service_tier=flex,1,0.1",
        "gpt-5.5,service_tier=priority,12.5,1.25", "gpt-4o,service_tier=priority,4.25,2.125",
                "gemini-2.5-pro,service_tier=batch,0.625,0.125"
    })
    void optionsStackAtEachModelsOwnRates(String id, String options, double input, double read) {
        assertThat(Surcharges.apply(CATALOGUE.require(id), Set.of(options.split(" ", -1)))
                        .prices())
                .extracting(Prices::input, Prices::read)
                .containsExactly(input, read);
    }

    @ParameterizedTest
    @CsvSource({
        "claude-opus-4-6,2026-03-12,300000,3.0375", "claude-opus-4-6,2026-03-13,300000,1.525",
                "claude-sonnet-4-6,2026-02-01,200000,0.615",
        "claude-opus-5-6,2026-12-23,100000,0.42", "claude-mythos-5-2,2026-12-23,100000,0.84",
                "us.openai.gpt-6.2-sol,2026-12-23,100000,0.231",
        "global.openai.gpt-6.2-sol,2026-12-23,100000,0.21", "x-ai/grok-4.7,2026-12-23,250000,1.012",
                "qwen3-coder-plus,2026-12-23,30000,0.035",
        "qwen3-coder-plus,2026-12-23,200000,0.615", "deepseek-v4-pro,2026-08-01,100000,0.04437",
                "text-embedding-3-small,2026-12-23,100000,0.002"
    })
    void aCallPaysTheRatesOfItsDaySizeAndRegion(String id, LocalDate day, int input, double dollars) {
        assertThat(Bill.dollars(CATALOGUE.asGiven(id, day), Usage.plain(input, 1000)))
                .isCloseTo(dollars, within(1e-9));
    }

    @Test
    void modelsThatTakeNoPromptArePricedButNotOffered() {
        assertThat(CATALOGUE.find("gpt-image-1")).isPresent();
        assertThat(CATALOGUE.models()).extracting(Model::id).doesNotContain("gpt-image-1");
    }

    @Test
    void aStoredModelKeepsItsRatesAndAnOlderOneGetsTheShippedOnes() {
        Model own = CATALOGUE
                .require("gpt-5.5")
                .edit(copy -> copy.rates = new Rates(
                        Map.of("service_tier=flex", new Rates.Rate(0.3, 0.4)),
                        Map.of(Rates.Medium.AUDIO, new Rates.MediumRate(8, 2, 6)),
                        List.of(9)));
        ObjectNode stored = Json.MAPPER.valueToTree(StoredModel.of(own));
        assertThat(Json.bind("new", stored, StoredModel.class).toDomain()).isEqualTo(own);
        stored.remove("rates");
        assertThat(Json.bind("old", stored, StoredModel.class)
                        .toDomain()
                        .rates()
                        .options())
                .containsEntry("service_tier=priority", new Rates.Rate(2.5, 2.5));
    }

    @Test
    void soundHasItsOwnRateOrIsSaidToHaveNone() {
        MediaTokens sound = new MediaTokens(Map.of(Rates.Medium.AUDIO, Usage.plain(500, 0)));
        assertThat(sound.blend(CATALOGUE.require("gemini-2.5-flash"), Usage.plain(1000, 0))
                        .prices()
                        .input())
                .isCloseTo((0.3 + 1) / 2, within(1e-9));
        assertThat(sound.hasRate(CATALOGUE.require("gemini-4-neon"))).isFalse();
    }

    @Test
    void anImportKeepsDatedPricesAndCacheRules(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("prices.json"), """
{"gemini/gemini-3.6-flash": {"litellm_provider": "gemini", "input_cost_per_token": 7e-7, "output_cost_per_token": 3e-6},
 "gpt-5.6-sol": {"litellm_provider": "openai", "input_cost_per_token": 5e-6, "output_cost_per_token": 3e-5, "cache_read_input_token_cost": 5e-7},
 "claude-sonnet-4-6": {"litellm_provider": "anthropic", "input_cost_per_token": 3e-6, "output_cost_per_token": 1.5e-5},
 "claude-haiku-4-5-20251001": {"litellm_provider": "anthropic", "input_cost_per_token": 1e-6, "output_cost_per_token": 5e-6},
 "gpt-next": {"litellm_provider": "openai", "input_cost_per_token": 1e-6, "output_cost_per_token": 5e-6, "cache_creation_input_token_cost": 0}}""");
        Catalogue imported =
                CATALOGUE.with(LiteLlmPrices.read(file, CATALOGUE, DAY).models());

        assertThat(imported.asGiven("gemini-3.6-flash", DAY).prices())
                .extracting(Prices::input, Prices::storagePerHour)
                .containsExactly(0.7, 0.5);
        assertThat(imported.asGiven("gemini-3.6-flash", LocalDate.of(2027, 1, 1))
                        .prices()
                        .input())
                .isEqualTo(1.5);
        assertThat(imported.asGiven("gpt-5.6", DAY).prices().input())
                .as("the file has the price that ended in August")
                .isEqualTo(4);
        assertThat(imported.require("claude-sonnet-4-6"))
                .extracting(Model::tierThreshold, Model::contextWindow, Model::prices)
                .containsExactly(3500, 1_000_000, new Prices(3, 0.3, 3.75, 6, 15, 0));
        assertThat(imported.require("claude-haiku-4-5-20251001"))
                .extracting(Model::minPrefix, Model::contextWindow)
                .containsExactly(4096, 200_000);
        assertThat(imported.require("gpt-next").prices().write()).isEqualTo(1);
    }

    @Test
    void anImportTakesEveryVendorWithItsRatesAndLeavesAliasesAlone(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("prices.json"), """
        {"gpt-5.6": {"litellm_provider": "openai", "input_cost_per_token": 9e-6, "output_cost_per_token": 9e-5},
         "us.anthropic.claude-sonnet-4-6": {"litellm_provider": "bedrock", "input_cost_per_token": 3.3e-6, "output_cost_per_token": 1.65e-5},
         "groq/lark-9b": {"litellm_provider": "groq", "input_cost_per_token": 1e-7, "output_cost_per_token": 2e-7},
         "dashscope/kimi-k3": {"litellm_provider": "dashscope", "input_cost_per_token": 7e-6, "output_cost_per_token": 9e-6},
         "dashscope/qwen-next": {"litellm_provider": "dashscope", "tiered_pricing": [
           {"range": [0, 32000], "input_cost_per_token": 1e-6, "output_cost_per_token": 2e-6},
           {"range": [32000, 99000], "input_cost_per_token": 3e-6, "output_cost_per_token": 4e-6}]},
         "gpt-voice": {"litellm_provider": "openai", "input_cost_per_token": 2e-6, "output_cost_per_token": 8e-6,
           "input_cost_per_audio_token": 3e-5, "output_cost_per_audio_token": 6e-5, "input_cost_per_token_flex": 8e-7}}""");
        Catalogue imported =
                CATALOGUE.with(LiteLlmPrices.read(file, CATALOGUE, DAY).models());
        assertThat(imported.require("gpt-5.6").id()).isEqualTo("gpt-5.6-sol");
        assertThat(Stream.of("us.anthropic.claude-sonnet-4-6", "lark-9b", "kimi-k3", "dashscope/kimi-k3")
                        .map(id -> imported.asGiven(id, DAY).prices().input()))
                .containsExactly(3.3, 0.1, 3.0, 7.0);
        assertThat(imported.require("qwen-next").longPrompt()).isEqualTo(new Model.LongPrompt(32_000, 3, 2));
        Model voice = imported.require("gpt-voice");
        Usage call = Usage.plain(1100, 600);
        assertThat(Bill.dollars(
                        new MediaTokens(Map.of(Rates.Medium.AUDIO, Usage.plain(1000, 500))).blend(voice, call), call))
                .isCloseTo((100 * 2 + 1000 * 30 + 100 * 8 + 500 * 60) / 1e6, within(1e-9));
        assertThat(Surcharges.apply(voice, Set.of("service_tier=flex")).prices().input())
                .isEqualTo(0.8);
    }

    @Test
    void liteLlmPricesArePerToken(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("prices.json"), """
                {"sample_spec": {"input_cost_per_token": 0},
                 "embedder": {"litellm_provider": "openai", "mode": "embedding", "input_cost_per_token": 1e-7},
                 "claude-next": {"litellm_provider": "anthropic", "mode": "chat", "input_cost_per_token": 3e-6,
                   "output_cost_per_token": 1.5e-5, "cache_read_input_token_cost": 3e-7, "cache_creation_input_token_cost": 3.75e-6,
                   "cache_creation_input_token_cost_above_1hr": 7e-6, "input_cost_per_token_above_200k_tokens": 6e-6,
                   "output_cost_per_token_above_200k_tokens": 2.25e-5}}""");
        LiteLlmPrices.Imported imported = LiteLlmPrices.read(file, CATALOGUE, LocalDate.of(2026, 12, 1));
        assertThat(imported.skipped()).isOne();
        assertThat(imported.models()).singleElement().satisfies(model -> {
            assertThat(model.prices()).isEqualTo(new Prices(3, 0.3, 3.75, 7, 15, 0));
            assertThat(model.longPrompt()).isEqualTo(new Model.LongPrompt(200_000, 2, 1.5));
            assertThat(model.provenance().secondHand()).isTrue();
        });
    }
}
