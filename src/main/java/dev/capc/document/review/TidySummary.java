package dev.capc.document.review;

import dev.capc.document.RankedPrompt;
import dev.capc.pricing.Model;
import dev.capc.support.NumberFormats;
import dev.capc.text.token.TokenScale;

/** What tidying a prompt comes to, in words. */
public final class TidySummary {
    private TidySummary() {}

    public static String of(RankedPrompt prompt, Model model) {
        TokenScale scale = prompt.scale(model);
        int before = scale.scale(prompt.compressor().indexed().tokens());
        int after = prompt.tidiedTokens(model);
        return after >= before
                ? "Tidying saves nothing: " + NumberFormats.count(after, "token") + " (" + scale.basis() + ")."
                : "Tidied from " + NumberFormats.count(before) + " to " + NumberFormats.count(after, "token") + " ("
                        + scale.basis() + "), " + NumberFormats.percent(1 - (double) after / before) + " fewer.";
    }
}
