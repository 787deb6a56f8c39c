package dev.capc.recorder.log;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Request;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.provider.TokenEstimator;
import dev.capc.support.io.Json;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Usage for a call whose provider reported none. It cannot know what was cached, so all input is plain. */
final class UsageEstimate {
    private static final double BYTES_PER_TOKEN = 4;

    private UsageEstimate() {}

    /** @param request null when the body could not be read, and only its size is known */
    static ObjectNode of(@Nullable Request request, long requestBytes, String answer, Optional<Model> known) {
        Model model = known.orElseGet(() -> Catalogue.builtIn().require("gpt-4o"));
        return Json.object()
                .put(
                        "input_tokens",
                        Math.round(
                                request == null
                                        ? requestBytes / BYTES_PER_TOKEN
                                        : TokenEstimator.total(request, model)))
                .put("output_tokens", model.tokenizer().count(answer));
    }
}
