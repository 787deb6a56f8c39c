package dev.capc.recorder.log;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.io.Json;
import java.util.stream.Stream;

/** The words that a model said to its user, from a whole reply or the events of its stream, in any API. Thinking is no part of them. */
final class ReplyText {
    private static final int LONGEST = 1 << 19;
    private final StringBuilder text = new StringBuilder();
    private boolean callsATool;

    void accept(JsonNode event) {
        String type = event.path("type").asText();
        JsonNode choice = event.path("choices").path(0);
        callsATool |= !event.findValues("functionCall").isEmpty()
                || !event.findValues("toolUse").isEmpty()
                || !choice.findPath("tool_calls").isEmpty()
                || event.findValuesAsText("type").stream()
                        .anyMatch(kind -> kind.equals("tool_use") || kind.equals("function_call"));
        if (type.startsWith("response.")) {
            // Its other events repeat what the deltas have said.
            add(type.equals("response.output_text.delta") ? event.path("delta") : Json.MAPPER.missingNode());
        } else if (choice.path("index").asInt() == 0) {
            Stream.of(
                            event.path("content"),
                            event.path("delta").path("text"),
                            choice.at("/message/content"),
                            choice.at("/delta/content"),
                            event.at("/candidates/0/content/parts"),
                            event.at("/output/message/content"))
                    .forEach(this::add);
            event.path("output")
                    .valueStream()
                    .filter(item -> item.path("type").asText().equals("message"))
                    .forEach(item -> add(item.path("content")));
        }
    }

    private void add(JsonNode words) {
        if (words.isArray()) {
            words.valueStream()
                    .filter(part -> !part.path("thought").asBoolean())
                    .forEach(part -> add(part.path("text")));
        } else if (words.isTextual() && text.length() < LONGEST) {
            text.append(words.asText());
        }
    }

    /** Empty for a reply that calls a tool, since the answer is then still to come. */
    String text() {
        return callsATool ? "" : text.toString();
    }
}
