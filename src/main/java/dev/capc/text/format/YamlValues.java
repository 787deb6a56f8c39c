package dev.capc.text.format;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.text.segment.Quoting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Locates the values of YAML. It reads events, so aliases are never expanded. */
final class YamlValues {
    private static final Pattern ANCHOR_AND_TAG = Pattern.compile("(?:[&!]\\S*+\\s*+){0,2}");

    private final String source;
    private final String text;
    private final Iterator<Event> events;

    /** The parser counts code points. These are the places of those that take two characters. */
    private final int[] wide;

    private YamlValues(String source, String text) {
        this.source = source;
        this.text = text;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(text.length() + 1)
                .build();
        events = new Parse(settings).parseString(text).iterator();
        int[] points = text.codePoints().toArray();
        wide = IntStream.range(0, points.length)
                .filter(i -> Character.isSupplementaryCodePoint(points[i]))
                .toArray();
    }

    static Value of(String source, String text) {
        try {
            YamlValues reader = new YamlValues(source, text);
            List<Value> documents = new ArrayList<>();
            while (reader.events.hasNext()) {
                if (reader.events.next() instanceof NodeEvent root) {
                    documents.add(reader.value(root, "", reader.offset(root.getStartMark()), 0));
                }
            }
            return documents.size() == 1
                    ? documents.get(0)
                    : new Value.Container(new Value.Entry("", 0, text.length()), Value.Shape.STREAM, documents);
        } catch (MarkedYamlEngineException e) {
            throw new InputException(
                    source,
                    "not valid YAML"
                            + e.getProblemMark()
                                    .map(mark -> " at line " + (mark.getLine() + 1))
                                    .orElse(""));
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new InputException(source, "not valid YAML");
        }
    }

    private Value value(Event event, String key, int entryStart, int depth) {
        if (depth > Limits.JSON_NESTING) {
            throw new InputException(source, "YAML is nested deeper than the limit of " + Limits.JSON_NESTING);
        }
        if (event instanceof CollectionStartEvent collection) {
            return container(collection, key, entryStart, depth);
        }
        int end = offset(event.getEndMark());
        while (end > entryStart && Character.isWhitespace(text.charAt(end - 1))) {
            end--;
        }
        Value.Entry entry = new Value.Entry(key, entryStart, end);
        return event instanceof ScalarEvent scalar && !scalar.getValue().isBlank()
                ? string(scalar, entry)
                : new Value.Other(entry);
    }

    private Value container(CollectionStartEvent opening, String key, int entryStart, int depth) {
        boolean map = opening instanceof MappingStartEvent;
        List<Value> children = new ArrayList<>();
        int end = offset(opening.getStartMark());
        Event event = events.next();
        for (; !(event instanceof CollectionEndEvent); event = events.next()) {
            int start = offset(event.getStartMark());
            Value child;
            if (map) {
                String name = event instanceof ScalarEvent scalar ? scalar.getValue() : "";
                value(event, "", start, depth + 1);
                child = value(events.next(), name, start, depth + 1);
            } else {
                child = value(event, "", opening.isFlow() ? start : dash(end, start), depth + 1);
            }
            children.add(child);
            end = child.entry().end();
        }
        return new Value.Container(
                new Value.Entry(key, entryStart, opening.isFlow() ? offset(event.getEndMark()) : end),
                map ? Value.Shape.MAP : Value.Shape.LIST,
                children);
    }

    /** The dash of an item, passing over comments. */
    private int dash(int from, int item) {
        for (int at = from; at < item; at++) {
            char c = text.charAt(at);
            if (c == '#') {
                at = Math.max(at, text.indexOf('\n', at));
            } else if (c == '-' && (at + 1 == text.length() || Character.isWhitespace(text.charAt(at + 1)))) {
                return at;
            }
        }
        return item;
    }

    private Value string(ScalarEvent scalar, Value.Entry entry) {
        Matcher properties = ANCHOR_AND_TAG.matcher(text).region(offset(scalar.getStartMark()), entry.end());
        int start = properties.lookingAt() ? properties.end() : properties.regionStart();
        return switch (scalar.getScalarStyle()) {
            case LITERAL -> block(entry, start, Quoting.YAML_LITERAL);
            case FOLDED -> block(entry, start, Quoting.YAML_FOLDED);
            case SINGLE_QUOTED -> new Value.Text(entry, start + 1, entry.end() - 1, Quoting.YAML_SINGLE, 0);
            case DOUBLE_QUOTED -> new Value.Text(entry, start + 1, entry.end() - 1, Quoting.YAML_DOUBLE, 0);
            default -> new Value.Text(entry, start, entry.end(), Quoting.YAML_PLAIN, 0);
        };
    }

    private Value block(Value.Entry entry, int header, Quoting quoting) {
        int start = text.indexOf('\n', header);
        while (start >= 0 && start < entry.end() && Character.isWhitespace(text.charAt(start))) {
            start++;
        }
        return start < 0 || start >= entry.end()
                ? new Value.Other(entry)
                : new Value.Text(entry, start, entry.end(), quoting, start - text.lastIndexOf('\n', start) - 1);
    }

    private int offset(Optional<Mark> mark) {
        int index = mark.orElseThrow().getIndex();
        int found = Arrays.binarySearch(wide, index);
        return index + (found >= 0 ? found : -found - 1);
    }
}
