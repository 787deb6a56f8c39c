package dev.capc.log.format.trace;

import dev.capc.log.LoggedCall;
import dev.capc.log.wire.LogEntry;
import dev.capc.pricing.Usage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts each call of a trace once, though the spans round it may repeat its usage. */
final class NestedSpans {
    private NestedSpans() {}

    static List<LoggedCall> settle(List<LogEntry> entries, Map<String, String> parents) {
        Map<String, LogEntry> spans = new LinkedHashMap<>();
        List<LogEntry> kept = new ArrayList<>();
        for (LogEntry entry : entries) {
            if (entry.node().isEmpty()) {
                kept.add(entry);
            } else {
                spans.merge(
                        entry.node(),
                        entry,
                        (first, second) -> new LogEntry(
                                first.call().merge(second.call()), first.role(), first.request(), first.node()));
            }
        }
        Map<String, List<Usage>> inside = new HashMap<>();
        spans.forEach((span, entry) -> {
            String above = parents.get(span);
            for (int step = 0; above != null && !spans.containsKey(above) && step < parents.size(); step++) {
                above = parents.get(above);
            }
            if (above != null && !above.equals(span)) {
                inside.computeIfAbsent(above, key -> new ArrayList<>())
                        .add(entry.call().total());
            }
        });
        spans.forEach((span, entry) -> {
            if (!repeats(entry, inside.getOrDefault(span, List.of()))) {
                kept.add(entry);
            }
        });
        // Two instruments may each record one response, side by side in its trace.
        return LogEntry.merged(
                kept,
                entry -> List.of(
                        entry.request(), entry.call().id(), entry.call().total().output()));
    }

    /** Layers differ in whether input includes cached tokens, so output is what is compared. */
    private static boolean repeats(LogEntry span, List<Usage> children) {
        double output = span.call().total().output();
        boolean billed = children.stream().anyMatch(child -> child.prompt() > 0 && (child.output() > 0 || output == 0));
        return billed
                && (span.role() == LogEntry.Role.SUMMARY
                        || span.call().charge() == null
                        || children.stream().mapToDouble(Usage::output).sum() == output
                        || children.stream().anyMatch(child -> child.output() == output));
    }
}
