package dev.capc.text.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.capc.support.io.Json;
import dev.capc.text.segment.Quoting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Locates the values of JSON, or of JSON Lines. */
final class JsonValues {
    private JsonValues() {}

    /** Several values in a row are read as a list. */
    static Value of(String source, String text) {
        try (JsonParser parser = Json.MAPPER.createParser(text)) {
            List<Value> values = new ArrayList<>();
            while (parser.nextToken() != null) {
                values.add(value(parser, "", start(parser)));
            }
            return values.size() == 1
                    ? values.get(0)
                    : new Value.Container(new Value.Entry("", 0, text.length()), Value.Shape.LIST, values);
        } catch (JsonProcessingException e) {
            throw Json.problem(source, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Value value(JsonParser parser, String key, int entryStart) throws IOException {
        int start = start(parser);
        JsonToken token = parser.currentToken();
        if (token == JsonToken.VALUE_STRING) {
            parser.finishToken();
            int end = (int) parser.currentLocation().getCharOffset();
            return new Value.Text(new Value.Entry(key, entryStart, end), start + 1, end - 1, Quoting.ESCAPED, 0);
        } else if (token.isScalarValue()) {
            return new Value.Other(new Value.Entry(key, entryStart, start + parser.getTextLength()));
        }
        List<Value> children = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
            int childStart = start(parser);
            String name = "";
            if (token == JsonToken.START_OBJECT) {
                name = parser.currentName();
                parser.nextToken();
            }
            children.add(value(parser, name, childStart));
        }
        return new Value.Container(
                new Value.Entry(key, entryStart, start(parser) + 1),
                token == JsonToken.START_OBJECT ? Value.Shape.MAP : Value.Shape.LIST,
                children);
    }

    private static int start(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }
}
