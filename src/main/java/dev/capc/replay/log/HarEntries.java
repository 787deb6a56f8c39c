package dev.capc.replay.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.text.InputException;
import dev.capc.text.io.Json;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks the calls to a model out of a browser's or proxy's HAR file. Headers, which hold keys, are never read. */
final class HarEntries {
    private static final Pattern ENDPOINT = Pattern.compile(
            "(?i)(/messages|/chat/completions|/responses|/converse(-stream)?|/invoke[\\w-]*|generateContent|rawPredict)/?$");
    private static final Pattern MODEL_IN_PATH = Pattern.compile("/(?:models?|deployments)/([^/]+?)(?::[a-zA-Z]+$|/)");

    private HarEntries() {}

    /** Null for every other kind of traffic. */
    static @Nullable Exchange exchange(JsonNode entry) {
        JsonNode request = entry.path("request");
        String path = request.path("url").asText().replaceFirst("(?s)[?#].*", "");
        if (!request.path("method").asText("POST").equalsIgnoreCase("POST")
                || !ENDPOINT.matcher(path).find()) {
            return null;
        }
        Matcher model = MODEL_IN_PATH.matcher(path.replace("%3A", ":"));
        JsonNode response = response(text(entry.path("response").path("content")));
        JsonNode timings = entry.path("timings");
        double delay = Stream.of("blocked", "dns", "connect", "send", "wait")
                .mapToDouble(phase -> Math.max(0, timings.path(phase).asDouble()) / 1000)
                .sum();
        return new Exchange(
                Exchange.embedded(TextNode.valueOf(text(request.path("postData")))),
                response,
                "",
                LogTimes.seconds(entry.path("startedDateTime")),
                delay > 0 ? delay : Double.NaN,
                model.find() ? model.group(1) : "",
                "",
                entry.path("response").path("status").asInt() >= 400);
    }

    private static String text(JsonNode content) {
        String text = content.path("text").asText("");
        if (!content.path("encoding").asText().equalsIgnoreCase("base64")) {
            return text;
        }
        try {
            return new String(Base64.getMimeDecoder().decode(text), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new InputException("a body is not valid base64");
        }
    }

    /** A stream's counts are cumulative, so later events overwrite earlier ones. */
    private static JsonNode response(String body) {
        JsonNode whole = Exchange.embedded(TextNode.valueOf(body));
        if (whole.isObject()) {
            return whole;
        }
        Stream<JsonNode> events = whole.isArray()
                ? whole.valueStream()
                : body.lines()
                        .filter(line -> line.startsWith("data:") && line.contains("\"usage"))
                        .map(line -> Exchange.embedded(TextNode.valueOf(line.substring("data:".length()))));
        ObjectNode merged = Json.object();
        events.forEach(event -> {
            JsonNode part = event.has("message")
                    ? event.path("message")
                    : event.has("response") ? event.path("response") : event;
            for (String field : List.of("usage", "usageMetadata")) {
                if (part.path(field).isObject()) {
                    Exchange.overlay(merged.withObjectProperty(field), part.path(field));
                }
            }
            Stream.of("model", "modelVersion", "service_tier")
                    .filter(part::hasNonNull)
                    .forEach(field -> merged.set(field, part.get(field)));
        });
        return merged;
    }
}
