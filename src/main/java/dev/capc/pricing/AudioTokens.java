package dev.capc.pricing;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * The part of a prompt that was sound, which many models bill at a higher rate.
 *
 * @param input not read from a cache
 */
public record AudioTokens(double input, double read) {
    public static final AudioTokens NONE = new AudioTokens(0, 0);

    /** From Gemini's or OpenAI's usage object. */
    public static AudioTokens in(JsonNode usage) {
        double all = audio(usage.path("promptTokensDetails"))
                + usage.path("prompt_tokens_details").path("audio_tokens").asDouble()
                + usage.path("input_tokens_details").path("audio_tokens").asDouble();
        double read = Math.min(all, audio(usage.path("cacheTokensDetails")));
        return all > 0 ? new AudioTokens(all - read, read) : NONE;
    }

    private static double audio(JsonNode byModality) {
        return byModality.isEmpty()
                ? 0
                : byModality
                        .valueStream()
                        .filter(count -> count.path("modality").asText().equalsIgnoreCase("audio"))
                        .mapToDouble(count -> count.path("tokenCount").asDouble())
                        .sum();
    }

    /** False when there is sound and the model has no published rate for it, so that it is priced as text. */
    public boolean hasRate(Model model) {
        return input + read == 0 || ModelTraits.of(model).audio() != null;
    }

    /** The model at the average prices of this one call's text and sound. */
    public Model blend(Model model, Usage call) {
        ModelTraits.Rate rate = input + read == 0 ? null : ModelTraits.of(model).audio();
        if (rate == null) {
            return model;
        }
        // Sound that does not fit in the plain input was read, though the usage may not say so.
        double plain = Math.min(input, call.input());
        Prices text = model.prices();
        return model.withPrices(
                new Prices(
                        text.input() * average(plain, call.input(), rate.factor()),
                        text.read() * average(input + read - plain, call.read(), rate.read()),
                        text.write(),
                        text.longWrite(),
                        text.output(),
                        text.storagePerHour()),
                model.provenance());
    }

    private static double average(double sound, double all, double factor) {
        return all > 0 ? 1 + Math.min(1, sound / all) * (factor - 1) : 1;
    }
}
