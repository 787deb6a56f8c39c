package dev.capc.log.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Block;
import dev.capc.log.LoggedCall;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A kind of log. To add one, implement this and add a line to {@link LogFormats}. Each file gets instances of its own,
 * so a format may remember the records before.
 */
public interface LogFormat {
    /** Why a record is skipped that may have been billed. */
    String UNKNOWN_USAGE = "usage in a form that is not read, so not in the bill";

    /** Where a format puts what it finds in a record. */
    interface Sink {
        void add(Exchange exchange);

        /** Reads the items of a record one by one, so that a damaged one is skipped and the others are not. */
        void each(Iterable<JsonNode> items, Consumer<JsonNode> read);

        /** The blocks of a transcript's message as they are kept: none when only the bill is wanted. */
        List<Block> condensed(Supplier<List<Block>> blocks);

        /** Reads a record that this one only wraps, whatever its format. */
        void unwrapped(JsonNode record);

        /** Counts calls that were billed, but not by tokens that the log gives. */
        void uncounted(String kind, long calls);

        /** Says that a span lies inside another, or that a session was forked from another. */
        void link(String node, String parent);
    }

    String label();

    /** Sets of keys that the beginning of such a file holds, and that of a document, catalogue or graph does not. */
    List<List<String>> signs();

    /** The columns that it reads when it comes as a table; the first tells such a table from others. */
    default List<String> columns() {
        return List.of();
    }

    boolean accepts(JsonNode record);

    /** Whether a file that begins with this record carries on from another, whose records it cannot be read without. */
    default boolean continuesEarlierFile(JsonNode first) {
        return false;
    }

    /** @throws InputException when the record is damaged; it is then skipped and counted */
    void read(JsonNode record, Sink sink);

    /**
     * Counts each call once, given this format's entries from all files. Their order must not matter.
     *
     * @param parents all that was told to {@link Sink#link}
     */
    default List<LoggedCall> settle(List<LogEntry> entries, Map<String, String> parents) {
        Set<String> polled = entries.stream()
                .filter(entry -> entry.role() == LogEntry.Role.POLLED)
                .map(entry -> entry.call().id())
                .collect(Collectors.toSet());
        return LogEntry.merged(
                entries,
                entry -> polled.contains(entry.call().id()) ? entry.call().id() : entry.copyKey());
    }
}
