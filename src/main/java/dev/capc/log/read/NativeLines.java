package dev.capc.log.read;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.BlockPool;
import dev.capc.log.LoggedCall;
import dev.capc.log.wire.LogEntry;
import java.util.List;
import java.util.Optional;

/** A native log that is given line by line as it is written, and not read from its file. */
public final class NativeLines {
    private final String name;
    private final BlockPool pool = new BlockPool();
    private long lines;

    public NativeLines(String name) {
        this.name = name;
    }

    /** Empty when the line holds no call. */
    public Optional<LoggedCall> read(JsonNode line) {
        CallCollector collector = new CallCollector(name, pool, true);
        collector.accept(line, ++lines);
        return collector.entries.values().stream()
                .flatMap(List::stream)
                .map(LogEntry::call)
                .findFirst();
    }
}
