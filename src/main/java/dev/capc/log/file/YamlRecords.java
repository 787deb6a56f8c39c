package dev.capc.log.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.log.wire.PackedBodies;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.io.Reader;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Streams the interactions of a cassette in YAML. It builds plain JSON from the events, so no tag runs any code. */
public final class YamlRecords {
    private static final Pattern START = Pattern.compile("(?m)^(http_)?interactions:\\s*\\n\\s*- ");
    private static final Pattern LITERAL = Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d+)?([eE][+-]?\\d+)?|true|false");
    /** Aliases can make a small file stand for a vast one. */
    private static final long MOST_VALUES = 5_000_000;

    private record Anchored(JsonNode value, long values) {}

    private final String file;
    private final RecordSink sink;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long records;
    private long values;

    public YamlRecords(String file, Reader in, RecordSink sink) {
        this.file = file;
        this.sink = sink;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(1 << 18)
                .build();
        events = new Parse(settings).parseReader(in).iterator();
    }

    public static boolean begins(String start) {
        return START.matcher(start).find()
                && Pattern.compile("(?m)^\\s*(- )?request:").matcher(start).find();
    }

    /** What comes before a break in the file is kept. */
    public void read() {
        try {
            while (events.hasNext()) {
                if (events.next() instanceof ScalarEvent key
                        && key.getValue().endsWith("interactions")
                        && events.next().getEventId() == Event.ID.SequenceStart) {
                    for (Event item = events.next(); item.getEventId() != Event.ID.SequenceEnd; item = events.next()) {
                        values = 0;
                        sink.accept(value(item, 1), ++records);
                    }
                }
            }
        } catch (YamlEngineException | NoSuchElementException e) {
            sink.skip(records + 1, "not valid YAML, so the rest of the file was not read");
        }
    }

    private JsonNode value(Event event, int depth) {
        long before = values++;
        if (depth > Limits.JSON_NESTING) {
            throw new InputException(file, "YAML is nested deeper than the limit of " + Limits.JSON_NESTING);
        }
        if (values > MOST_VALUES) {
            throw new InputException(
                    file,
                    "an interaction holds more than the limit of " + NumberFormats.count(MOST_VALUES) + " values");
        }
        if (event instanceof AliasEvent alias) {
            Anchored known = anchors.getOrDefault(alias.getAlias().getValue(), new Anchored(NullNode.getInstance(), 0));
            values += known.values;
            return known.value;
        }
        JsonNode value = event instanceof ScalarEvent scalar ? scalar(scalar) : collection(event, depth);
        if (event instanceof NodeEvent node) {
            node.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(value, values - before)));
        }
        return value;
    }

    private JsonNode collection(Event start, int depth) {
        if (start.getEventId() == Event.ID.SequenceStart) {
            ArrayNode list = Json.MAPPER.createArrayNode();
            for (Event item = events.next(); item.getEventId() != Event.ID.SequenceEnd; item = events.next()) {
                list.add(value(item, depth + 1));
            }
            return list;
        }
        ObjectNode object = Json.object();
        for (Event key = events.next(); key.getEventId() != Event.ID.MappingEnd; key = events.next()) {
            object.set(value(key, depth + 1).asText(), value(events.next(), depth + 1));
        }
        return object;
    }

    private static JsonNode scalar(ScalarEvent scalar) {
        String text = scalar.getValue();
        if (scalar.getTag().orElse("").endsWith("binary")) {
            try {
                return BinaryNode.valueOf(PackedBodies.base64(text));
            } catch (InputException damaged) {
                return NullNode.getInstance();
            }
        }
        if (scalar.isPlain() && (text.isEmpty() || text.equals("null") || text.equals("~"))) {
            return NullNode.getInstance();
        }
        return scalar.isPlain() && LITERAL.matcher(text).matches() ? JsonFields.parsed(text) : TextNode.valueOf(text);
    }
}
