package dev.capc.support.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** JSON with our limits and our error messages. Key order is kept, since it is part of a cache key. */
public final class Json {
    public static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limits.JSON_NESTING)
                            .maxStringLength((int) Limits.LOG_LINE_BYTES)
                            .build())
                    .build())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            // Only record components are stored, never values derived from them.
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .build();

    private Json() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static JsonNode parse(String source, String text) {
        try {
            JsonNode root = MAPPER.reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(text);
            if (root.isMissingNode()) {
                throw new InputException(source, "is empty");
            }
            return root;
        } catch (JsonProcessingException e) {
            throw problem(source, e);
        }
    }

    /** The items of JSON Lines or of a JSON array, however they are laid out. */
    public static List<JsonNode> records(String source, String text) {
        List<JsonNode> records = new ArrayList<>();
        try (JsonParser parser = MAPPER.createParser(text)) {
            while (parser.nextToken() != null) {
                JsonNode value = MAPPER.readTree(parser);
                (value.isArray() ? value : List.of(value)).forEach(records::add);
            }
        } catch (JsonProcessingException e) {
            throw problem(source, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return records;
    }

    /** Builds records from parsed JSON, and names the field at fault. A missing number never passes for zero. */
    public static <T> T bind(String source, JsonNode node, Class<T> type) {
        try {
            return MAPPER.reader()
                    .with(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                    .treeToValue(node, type);
        } catch (JsonProcessingException e) {
            throw problem(source, e);
        }
    }

    public static InputException problem(String source, JsonProcessingException failure) {
        if (failure instanceof StreamConstraintsException) {
            return new InputException(
                    source,
                    failure.getOriginalMessage().contains("nesting")
                            ? "JSON is nested deeper than the limit of " + Limits.JSON_NESTING
                            : "a JSON value is longer than the limit");
        }
        if (failure instanceof JsonMappingException mapping
                && !mapping.getPath().isEmpty()) {
            String field = mapping.getPath().stream()
                    .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                    .collect(Collectors.joining());
            String cause = failure.getCause() instanceof InputException refused ? ": " + refused.getMessage() : "";
            return new InputException(source, "missing or wrong value at " + field.substring(1) + cause);
        }
        if (failure.getCause() instanceof InputException refused) {
            return new InputException(source, refused.getMessage());
        }
        JsonLocation at = failure.getLocation();
        return new InputException(
                source,
                at == null || at.getLineNr() < 1
                        ? "a required value is missing or of the wrong kind"
                        : "not valid JSON at line " + at.getLineNr() + ", column " + at.getColumnNr());
    }

    public static String pretty(Object value) {
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                .withArrayIndenter(new DefaultIndenter("  ", "\n"));
        try {
            return MAPPER.writer(printer).writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }
}
