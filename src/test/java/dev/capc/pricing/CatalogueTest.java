package dev.capc.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.testing.SharedData;
import dev.capc.text.io.Json;
import dev.capc.text.io.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
    private static final Catalogue CATALOGUE = Catalogue.builtIn();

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
        "GPT-4O-MINI,gpt-4o-mini"
    })
    void datedAndPrefixedIdsResolve(String spelling, String id) {
        assertThat(CATALOGUE.require(spelling).id()).isEqualTo(id);
    }

    @Test
    void aNearMissIsNotGuessed() {
        assertThat(CATALOGUE.find("gpt-4o-audio-preview")).isEmpty();
        assertThat(CATALOGUE.find("claude-sonnet-9")).isEmpty();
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
