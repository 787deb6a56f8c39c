package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestRatesTest {
    @TempDir
    Path folder;

    private JsonNode analysis(String model, String setting) throws IOException {
        Path file = Files.writeString(
                folder.resolve("request.json"),
                "{" + setting + "\"model\": \"" + model + "\", \"messages\": [{\"role\": \"system\", \"content\": \""
                        + "Refunds take ten days. ".repeat(900) + "\"}]}");
        return Run.capc("analyze", file, "--model", model, "--json").json();
    }

    @ParameterizedTest
    @CsvSource({
        "gpt-6.1-terra,service_tier,flex,0.5",
        "gpt-6.2-sol,service_tier,priority,2",
        "claude-opus-5,inference_geo,us,1.1",
        "gpt-6.2-sol,service_tier,auto,1"
    })
    void aForecastPaysTheTierOrRegionThatTheRequestSets(String model, String name, String value, double factor)
            throws IOException {
        JsonNode listed = analysis(model, "");
        JsonNode tiered = analysis(model, "\"" + name + "\": \"" + value + "\",");
        for (String figure : List.of(
                "/strategies/vanilla/costPerCall",
                "/strategies/cacheOnly/costPerCall",
                "/plan/todayPerMonth",
                "/recommendation/costPerMonth")) {
            assertThat(tiered.at(figure).asDouble() / listed.at(figure).asDouble())
                    .as(figure)
                    .isCloseTo(factor, within(0.005));
        }
    }
}
