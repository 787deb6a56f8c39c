package dev.capc.replay.log;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;

/** A native log that is given line by line as it is written, and not read from its file. */
public final class NativeLines {
    private final String name;
    private final CallCollector collector;

    public NativeLines(String name) {
        this.name = name;
        collector = new CallCollector(name, new PiecePool(), true);
    }

    /** Empty when the line holds no call. */
    public Optional<LoggedCall> add(JsonNode line) {
        collector.latest = null;
        collector.accept(line, collector.lastRecord + 1);
        return Optional.ofNullable(collector.latest);
    }

    public TrafficLog log() {
        return new TrafficLog(
                name,
                DistinctCalls.of(List.of(collector)),
                List.copyOf(collector.entries.keySet()),
                collector.skipped,
                collector.synthetic,
                List.of());
    }
}
