package dev.capc.provider.usage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;

/** Tells that a record holds usage somewhere, so that one which is not understood is never passed over in silence. */
public final class UsageSigns {
    private static final Set<String> COUNTS = Set.of(
            "input_tokens",
            "prompt_tokens",
            "inputTokens",
            "promptTokens",
            "promptTokenCount",
            "prompt_token_count",
            "inputTokenCount",
            "tokens_in",
            "tokensIn");

    /** What a model was told or said may speak of tokens too. */
    private static final Set<String> TEXT = Set.of("tools", "content", "parts", "arguments");

    private UsageSigns() {}

    public static boolean in(JsonNode record) {
        for (Map.Entry<String, JsonNode> field : record.properties()) {
            String name = field.getKey();
            JsonNode value = field.getValue();
            if ((COUNTS.contains(name) && value.asDouble() > 0)
                    || ((name.equals("tokens") || name.equals("usage"))
                            && value.path("input").asDouble() > 0)
                    || (!TEXT.contains(name) && in(value))) {
                return true;
            }
        }
        return record.isArray() && record.valueStream().anyMatch(UsageSigns::in);
    }
}
