package dev.capc.replay.log;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What one record says of a call. Several may describe the same call, and their format settles which.
 *
 * @param request tells apart requests whose responses were given one id; empty when nothing does
 * @param node the span or session that it belongs to; empty when the format has none
 */
public record LogEntry(LoggedCall call, Role role, String request, String node) {
    public enum Role {
        /** A whole response. */
        CALL,
        /** Written while the response streamed, so its output count may be a placeholder. */
        PARTIAL,
        /** Usage that other records may hold too, such as an agent's span or a turn's result. */
        SUMMARY,
        /** One model's usage since a session's process began. */
        RUNNING_TOTAL
    }

    private record Copy(String id, double time, double delay, String request, double tokens) {}

    /** Equal for copies of one record, and not for answers to which a relay gave one id. */
    public Object copyKey() {
        return new Copy(call.id(), call.time(), call.delay(), request, call.tokens());
    }

    /** One call for each key. Entries without an id are never merged. */
    public static List<LoggedCall> merged(List<LogEntry> entries, Function<LogEntry, Object> key) {
        Map<Object, LoggedCall> calls = new LinkedHashMap<>();
        for (LogEntry entry : entries) {
            calls.merge(entry.call.id().isEmpty() ? new Object() : key.apply(entry), entry.call, LoggedCall::merge);
        }
        return List.copyOf(calls.values());
    }
}
