package dev.capc.provider.usage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Usage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a response says that its call ended, where that changes the bill. */
public final class CallEnding {
    /** The fields of a response that this reads, beside its usage. */
    public static final List<String> FIELDS =
            List.of("stop_reason", "stopReason", "amazon-bedrock-guardrailAction", "background");

    private CallEnding() {}

    /**
     * Whether it was refused before any output, or blocked before it reached the model. Neither is charged.
     *
     * @param usage null when it reports none
     */
    public static boolean isDeclined(JsonNode response, @Nullable Usage usage) {
        if (response.path("stop_reason").asText().equals("refusal")) {
            return usage != null && usage.output() == 0;
        }
        return (usage == null || usage.prompt() == 0)
                && (response.path("amazon-bedrock-guardrailAction").asText().equals("INTERVENED")
                        || response.path("stopReason").asText().equals("guardrail_intervened"));
    }

    /** Whether it is worked on after its request was answered, so that its usage comes on every later request for it. */
    public static boolean isInBackground(JsonNode response) {
        return response.path("background").asBoolean();
    }
}
