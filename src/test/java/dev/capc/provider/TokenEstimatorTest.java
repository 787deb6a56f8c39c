package dev.capc.provider;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Request;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.SharedData;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

class TokenEstimatorTest {
    private static DescriptiveStatistics errors(Predicate<Model> wanted) {
        DescriptiveStatistics errors = new DescriptiveStatistics();
        for (JsonNode call :
                Json.records("calls", UserFiles.text(SharedData.path("recorded-calls/token-counts.jsonl")))) {
            Request request = Dialects.parse(call.path("request"));
            Model model = Catalogue.builtIn().require(request.model());
            double billed = Stream.of(
                            "input_tokens", "prompt_tokens", "cache_creation_input_tokens", "cache_read_input_tokens")
                    .mapToDouble(field ->
                            call.path("response").path("usage").path(field).asDouble())
                    .sum();
            if (billed >= 1000 && wanted.test(model)) {
                errors.addValue(Math.abs(TokenEstimator.total(request, model) / billed - 1));
            }
        }
        return errors;
    }

    @Test
    void claudeEstimatesAreCloseToRecordedCounts() {
        DescriptiveStatistics errors = errors(model ->
                model.provider() == Provider.ANTHROPIC && model.tokenizer().factor() < 1.2);
        assertThat(errors.getN()).isEqualTo(37);
        assertThat(errors.getPercentile(50)).isLessThanOrEqualTo(0.07);
        assertThat(errors.getPercentile(90)).isLessThanOrEqualTo(0.15);
    }

    @Test
    void openAiEstimatesAreCloseToRecordedCounts() {
        DescriptiveStatistics errors = errors(model -> model.provider() == Provider.OPENAI);
        assertThat(errors.getN()).isEqualTo(48);
        assertThat(errors.getPercentile(90)).isLessThanOrEqualTo(0.05);
    }
}
