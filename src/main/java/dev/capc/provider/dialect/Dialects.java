package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Request;
import dev.capc.support.InputException;
import java.util.List;
import java.util.Optional;

/** The list of dialects, and the way from a body to its own. */
public final class Dialects {
    /** The most particular first: Chat Completions takes whatever else has messages. */
    private static final List<Dialect> ALL = List.of(
            new GeminiContent(),
            new BedrockConverse(),
            new AnthropicMessages(),
            new OpenAiChat(),
            new OpenAiResponses());

    private Dialects() {}

    /** Empty when it is not a request body. */
    public static Optional<Dialect> detect(JsonNode body) {
        for (Dialect dialect : ALL) {
            if (dialect.detects(body)) {
                return Optional.of(dialect);
            }
        }
        return Optional.empty();
    }

    public static Dialect of(Api api) {
        return ALL.stream().filter(dialect -> dialect.api() == api).findFirst().orElseThrow();
    }

    /** @throws InputException when it is not a request body; the message names no file */
    public static Request parse(JsonNode body) {
        return detect(body)
                .orElseThrow(() ->
                        new InputException("not a request body: it has no \"messages\", \"input\" or \"contents\""))
                .parse(body);
    }
}
