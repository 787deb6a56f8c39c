package dev.capc.replay.log;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.text.io.Json;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/** Streams a log that is laid out as JSON and not as lines: a HAR file, an exported array, or indented records. */
final class JsonDocument {
    private static final Pattern START = Pattern.compile(
            "\\s*(\\[\\s*[{\\]]|\\{[ \\t]*\\n|\\{\\s*\"(log\"\\s*:\\s*\\{|data\"\\s*:\\s*\\[)|\\{[^\\n]*[,{\\[]\\n\\s+[\"{])");

    private final String file;
    private final CallCollector collector;
    private long records;

    JsonDocument(String file, CallCollector collector) {
        this.file = file;
        this.collector = collector;
    }

    static boolean begins(String start) {
        return START.matcher(start).lookingAt();
    }

    /** What comes before a break in the file is kept. */
    void read(InputStream in) throws IOException {
        try (JsonParser parser = Json.MAPPER.createParser(in)) {
            while (parser.nextToken() != null) {
                if (parser.isExpectedStartArrayToken()) {
                    items(parser);
                } else if (parser.isExpectedStartObjectToken()) {
                    object(parser);
                }
            }
        } catch (StreamConstraintsException e) {
            throw Json.problem(file, e);
        } catch (JsonProcessingException | CharConversionException e) {
            collector.skip(records + 1, "not valid JSON, so the rest of the file was not read");
        }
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
            } else if (token == JsonToken.START_ARRAY && (name.equals("entries") || name.equals("data"))) {
                container = true;
                items(parser);
            } else {
                record.set(name, Json.MAPPER.readTree(parser));
            }
        }
        if (!container) {
            collector.accept(record, ++records);
        }
    }
}
