package dev.capc.text.format;

import dev.capc.text.segment.Quoting;
import java.util.List;
import java.util.Optional;

/**
 * A value of a JSON, YAML or TOML file, with where it is written, so that the file can be shortened in place.
 */
sealed interface Value {
    Entry entry();

    /**
     * @param key empty unless the value stands in a map
     * @param start at its key or its dash, if it has one
     */
    record Entry(String key, int start, int end) {}

    enum Shape {
        MAP,
        LIST,
        /** Values that only follow one another, as the documents of a YAML file do. */
        STREAM
    }

    record Container(Entry entry, Shape shape, List<Value> children) implements Value {
        Optional<Value> get(String key) {
            return children.stream()
                    .filter(child -> child.entry().key.equals(key))
                    .findFirst();
        }

        /** Empty unless that key holds a string. */
        String text(String key, String file) {
            return get(key).map(value -> value instanceof Text text ? text.in(file) : "")
                    .orElse("");
        }
    }

    /** A string, which stands between {@code start} and {@code end} without its quotes. */
    record Text(Entry entry, int start, int end, Quoting quoting, int indent) implements Value {
        String in(String file) {
            return file.substring(start, end);
        }
    }

    /** A number, a flag, a null or an alias. */
    record Other(Entry entry) implements Value {}
}
