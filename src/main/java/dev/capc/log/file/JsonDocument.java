package dev.capc.log.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Streams a log that is laid out as JSON and not as lines: a HAR file, an exported array, or indented records. */
public final class JsonDocument {
    private static final Pattern START = Pattern.compile(
            "\\s*(\\[\\s*[{\\]]|\\{[ \\t]*\\n|\\{\\s*\"(log\"\\s*:\\s*\\{|(data|resourceSpans|resourceLogs)\"\\s*:\\s*\\[)|\\{[^\\n]*[,{\\[]\\n\\s+[\"{])");

    /** The fields in which exports list their records. */
    private static final List<String> LISTS = List.of(
            "entries",
            "data",
            "resourceSpans",
            "resource_spans",
            "resourceLogs",
            "batches",
            "interactions",
            "http_interactions",
            "events",
            "logEvents");

    private final String file;
    private final RecordSink collector;
    private long records;

    public JsonDocument(String file, RecordSink collector) {
        this.file = file;
        this.collector = collector;
    }

    /** The records inside one that only wraps them. */
    public static Optional<JsonNode> listIn(JsonNode wrapper) {
        JsonNode holder = wrapper.has("log") ? wrapper.path("log") : wrapper;
        return LISTS.stream().map(holder::path).filter(JsonNode::isArray).findFirst();
    }

    public static boolean begins(String start) {
        return START.matcher(start).lookingAt();
    }

    /** What comes before a break in the file is kept. */
    public void read(Reader in) throws IOException {
        try (JsonParser parser = lenient(Json.MAPPER.createParser(in))) {
            while (parser.nextToken() != null) {
                if (parser.isExpectedStartArrayToken()) {
                    items(parser);
                } else if (parser.isExpectedStartObjectToken()) {
                    object(parser);
                }
            }
        } catch (StreamConstraintsException e) {
            throw Json.problem(file, e);
        } catch (JsonProcessingException e) {
            collector.skip(
                    e.getLocation() == null ? records + 1 : e.getLocation().getLineNr(),
                    "not valid JSON, so the rest of the file was not read");
        }
    }

    /** Python writes NaN, and a hand that deletes the last field leaves its comma. */
    static JsonParser lenient(JsonParser parser) {
        return parser.enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature())
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA.mappedFeature());
    }

    private void items(JsonParser parser) throws IOException {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            JsonNode item = Json.MAPPER.readTree(parser);
            collector.accept(item, ++records);
        }
    }

    private void object(JsonParser parser) throws IOException {
        ObjectNode record = Json.object();
        boolean container = false;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT && name.equals("log")) {
                container = true;
                object(parser);
            } else if (token == JsonToken.START_ARRAY && LISTS.contains(name)) {
                container = true;
                items(parser);
            } else {
                record.set(name, Json.MAPPER.readTree(parser));
            }
        }

        if (container) {
            collector.wrapper(record);
        } else {
            collector.accept(record, ++records);
        }
    }
}
