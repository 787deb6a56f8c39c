package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.pricing.Lifetime;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.stream.Stream;

/** The two calls of Gemini's explicit cache, as one JSON object. */
public final class RentedCache {
    /** The body for {@code POST /v1beta/cachedContents}. */
    public static final String CREATE = "createCache";

    /** The body of each question, once it has the name that the first call answered with. */
    public static final String USE = "generateContent";

    static final String NAME_PLACEHOLDER = "{{cachedContent}}";

    private RentedCache() {}

    public static boolean isPair(JsonNode json) {
        return json.path(CREATE).isObject() && json.path(USE).isObject();
    }

    /** All that stands before the question goes into the cache. */
    static RequestTemplate.Form split(RequestTemplate.Form form, List<String> cachedFields, Lifetime lifetime) {
        ObjectNode use = form.body().deepCopy();
        ObjectNode create =
                Json.object().put("model", use.path("model").asText()).put("ttl", lifetime.seconds() + "s");
        cachedFields.stream().filter(use::has).forEach(field -> create.set(field, use.remove(field)));
        ArrayNode contents = use.withArrayProperty("contents");
        ArrayNode parts = (ArrayNode) use.at(form.slot().head().head());
        JsonNode question = parts.remove(form.slot().head().last().getMatchingIndex());
        contents.removeIf(content -> content.path("parts").isEmpty());
        if (!contents.isEmpty()) {
            create.set("contents", contents);
        }
        use.put("cachedContent", NAME_PLACEHOLDER)
                .putArray("contents")
                .addObject()
                .put("role", "user")
                .putArray("parts")
                .add(question);
        ObjectNode pair = Json.object().set(CREATE, create);
        return new RequestTemplate.Form(
                pair.set(USE, use), JsonPointer.compile("/" + USE + "/contents/0/parts/0/text"));
    }

    /** The one request that shows the model the same words. */
    static ObjectNode joined(JsonNode pair) {
        ObjectNode body = pair.path(USE).deepCopy();
        ObjectNode cached = pair.path(CREATE).deepCopy();
        ArrayNode contents = body.arrayNode();
        Stream.of(cached, body)
                .flatMap(holder -> holder.path("contents").valueStream())
                .forEach(contents::add);
        body.setAll(cached.remove(List.of("ttl", "displayName")));
        return body.remove(List.of("cachedContent")).set("contents", contents);
    }

    /** Such as {@code 1h}; empty for anything but a pair. */
    static String lifetimeName(JsonNode json) {
        String ttl = json.path(CREATE).path("ttl").asText();
        int minutes = ttl.matches("\\d{1,8}s") ? Integer.parseInt(ttl.substring(0, ttl.length() - 1)) / 60 : 0;
        return minutes == 0 ? "" : minutes % 60 == 0 ? minutes / 60 + "h" : minutes + "m";
    }
}
