package dev.capc.log.wire;

import dev.capc.log.LoggedCall;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * What one record says of a call. Several may describe the same call, and their format settles which.
 *
 * @param request a hash that tells apart requests whose responses were given one id; 0 when nothing does
 * @param node the span or session that it belongs to; empty when the format has none
 */
public record LogEntry(LoggedCall call, Role role, long request, String node) {
    public enum Role {
        /** A whole response. */
        CALL,
        /** Written while the response streamed, so its output count may be a placeholder. */
        PARTIAL,
        /** A response as one of several requests for it saw it, at any time. */
        POLLED,
        /** Usage that other records may hold too, such as an agent's span or a turn's result. */
        SUMMARY,
        /** One model's usage since a session's process began. */
        RUNNING_TOTAL
    }

    private record Copy(String id, double time, double delay, long request, double tokens) {}

    /** Equal for copies of one record, and not for answers to which a relay gave one id. */
    public Object copyKey() {
        return new Copy(call.id(), call.time(), call.delay(), request, call.tokens());
    }

    /** Whether it says nothing that the other does not. A transcript writes a response again for each of its blocks. */
    public boolean repeats(LogEntry other) {
        LoggedCall earlier = other.call;
        return !call.id().isEmpty()
                && call.id().equals(earlier.id())
                && call.time() == earlier.time()
                && request == other.request
                && role == other.role
                && node.equals(other.node)
                && call.prompt() == null
                && call.status() == earlier.status()
                && call.conversation().equals(earlier.conversation())
                && call.model().equals(earlier.model())
                && Objects.equals(call.charge(), earlier.charge());
    }

    /** One call for each key. Entries without an id are never merged. */
    public static List<LoggedCall> merged(List<LogEntry> entries, Function<LogEntry, Object> key) {
        Map<Object, LoggedCall> calls = new LinkedHashMap<>(2 * entries.size());
        for (LogEntry entry : entries) {
            calls.merge(entry.call.id().isEmpty() ? new Object() : key.apply(entry), entry.call, LoggedCall::merge);
        }
        return List.copyOf(calls.values());
    }
}
