package dev.capc.log.format.claude;

import dev.capc.log.LoggedCall;
import dev.capc.log.wire.LogEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins the lines of each response, and keeps apart the responses to which a relay gave one id. */
final class ResponseLines {
    /** No response streams for longer than this between two of its lines. */
    private static final double LONGEST_SILENCE = 1800;

    private ResponseLines() {}

    static List<LogEntry> joined(List<LogEntry> lines) {
        Map<Object, List<LogEntry>> byId = new LinkedHashMap<>(lines.size() * 2);
        for (LogEntry line : lines) {
            byId.computeIfAbsent(
                            line.call().id().isEmpty()
                                    ? new Object()
                                    : line.call().id(),
                            id -> new ArrayList<>(2))
                    .add(line);
        }
        List<LogEntry> responses = new ArrayList<>(byId.size());
        for (List<LogEntry> sharing : byId.values()) {
            boolean repeats = true;
            for (int i = 1; repeats && i < sharing.size(); i++) {
                repeats = sharing.get(0).copyKey().equals(sharing.get(i).copyKey())
                        && sharing.get(0).node().equals(sharing.get(i).node());
            }
            if (sharing.size() == 1) {
                responses.add(sharing.get(0));
            } else if (repeats) {
                responses.add(sharing.stream().reduce(ResponseLines::join).orElseThrow());
            } else {
                responses.addAll(withoutCopies(inConversations(sharing)));
            }
        }
        return responses;
    }

    private static List<LogEntry> inConversations(List<LogEntry> sharing) {
        sharing.sort(Comparator.comparing((LogEntry line) -> line.call().conversation())
                .thenComparingDouble(line -> line.call().time())
                .thenComparingDouble(line -> line.call().isTimed() ? line.call().tokens() : 0));
        List<LogEntry> responses = new ArrayList<>();
        LogEntry before = null;
        for (LogEntry line : sharing) {
            if (before != null && continues(before, line)) {
                responses.set(responses.size() - 1, join(responses.get(responses.size() - 1), line));
            } else {
                responses.add(line);
            }
            before = line;
        }
        return responses;
    }

    /** The prompt's size is the same on all lines of a response, unless the last one corrects it. */
    private static boolean continues(LogEntry before, LogEntry line) {
        boolean corrected =
                before.role() == LogEntry.Role.PARTIAL && (line.role() == LogEntry.Role.CALL || line.request() != 0);
        return before.call().conversation().equals(line.call().conversation())
                && before.request() == line.request()
                && !(line.call().time() - before.call().time() > LONGEST_SILENCE)
                && (prompt(before) == prompt(line) || prompt(before) == 0 || corrected);
    }

    /** A resumed session copies responses with their times. A sub-agent's copy may have another time and request. */
    private static Collection<LogEntry> withoutCopies(List<LogEntry> responses) {
        Map<List<Object>, LogEntry> distinct = new LinkedHashMap<>();
        Map<Double, List<Object>> originals = new HashMap<>();
        responses.sort(Comparator.comparing(ResponseLines::isSidechain));
        for (LogEntry response : responses) {
            List<Object> key = List.of(
                    response.request(),
                    response.request() == 0 ? response.call().time() : 0,
                    prompt(response));
            if (!isSidechain(response)) {
                originals.put(prompt(response), key);
            } else if (distinct.size() == 1 && originals.size() == 1) {
                key = distinct.keySet().iterator().next();
            } else {
                key = originals.getOrDefault(prompt(response), key);
            }
            distinct.merge(key, response, ResponseLines::join);
        }
        return distinct.values();
    }

    private static LogEntry join(LogEntry first, LogEntry second) {
        LogEntry kept = first.role() == LogEntry.Role.PARTIAL && !isSidechain(second) ? second : first;
        return new LogEntry(first.call().merge(second.call()), kept.role(), kept.request(), first.node());
    }

    private static boolean isSidechain(LogEntry line) {
        return line.call().status() == LoggedCall.Status.SIDECHAIN;
    }

    private static double prompt(LogEntry line) {
        return line.call().total().prompt();
    }
}
