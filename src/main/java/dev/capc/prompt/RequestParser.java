package dev.capc.prompt;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.prompt.dialect.Dialects;

/** Reads a request body in any dialect. */
public final class RequestParser {
    private RequestParser() {}

    public static boolean isRequest(JsonNode body) {
        return Dialects.detect(body).isPresent();
    }

    public static Request parse(JsonNode body) {
        return Dialects.parse(body);
    }
}
