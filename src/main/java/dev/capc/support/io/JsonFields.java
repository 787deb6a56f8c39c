package dev.capc.support.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/** Reads records whose writers spell and wrap the same field in several ways. */
public final class JsonFields {
    private JsonFields() {}

    /** The first of the fields that has a value; a missing node when none has. */
    public static JsonNode first(JsonNode holder, String... names) {
        for (String name : names) {
            JsonNode value = holder.get(name);
            if (value != null
                    && !value.isNull()
                    && !(value.isTextual() && value.asText().isEmpty())) {
                return value;
            }
        }
        return MissingNode.getInstance();
    }

    public static String text(JsonNode holder, String... names) {
        return first(holder, names).asText("");
    }

    /** Copies the fields that have a value. */
    public static void overlay(ObjectNode target, JsonNode source) {
        for (Map.Entry<String, JsonNode> field : source.properties()) {
            if (!field.getValue().isNull()) {
                target.set(field.getKey(), field.getValue());
            }
        }
    }

    /** Databases and proxies often store JSON as a string. Missing when the string is not JSON. */
    public static JsonNode embedded(JsonNode value) {
        return value.isTextual() ? parsed(value.asText()) : value;
    }

    public static JsonNode parsed(String text) {
        try {
            return Json.MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }
}
