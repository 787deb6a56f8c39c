package dev.capc.log.read;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.log.wire.LogEntry;
import dev.capc.support.Hashes;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Records that have no id, and so cannot be told from their copies for sure. */
final class RepeatedRecords {
    private record Period(double time, String model) {}

    private record Content(Period period, Charge charge, String conversation, long prompt) {
        static Content of(LoggedCall call, Charge charge) {
            Request prompt = call.prompt();
            return new Content(
                    new Period(call.time(), call.model()),
                    charge,
                    call.conversation(),
                    prompt == null
                            ? 0
                            : prompt.blocks().stream().mapToLong(Block::content).reduce(0, Hashes::chain));
        }
    }

    private final Map<Content, Integer> earlierRows = new HashMap<>();
    private final Map<Period, String> exportOf = new HashMap<>();
    private final Set<Content> seen = new HashSet<>();
    private long copies;
    private long repeats;
    private String firstCopy = "";
    private String firstRepeat = "";
    private String overlap = "";

    /** One file's entries, without the rows of totals that an earlier file has too. */
    List<LogEntry> unseen(List<LogEntry> entries) {
        List<LogEntry> kept = new ArrayList<>(entries.size());
        Map<Content, Integer> rows = new HashMap<>();
        Map<Period, String> periods = new HashMap<>();
        for (LogEntry entry : entries) {
            LoggedCall call = entry.call();
            Charge charge = call.charge();
            if (charge != null && call.id().isEmpty() && call.tokens() > 0) {
                Content content = Content.of(call, charge);
                if (call.isTotals() && rows.merge(content, 1, Integer::sum) <= earlierRows.getOrDefault(content, 0)) {
                    firstCopy = copies++ == 0 ? call.origin().toString() : firstCopy;
                    continue;
                }
                if (!seen.add(content)) {
                    firstRepeat = repeats++ == 0 ? call.origin().toString() : firstRepeat;
                }
                if (call.isTotals() && call.isTimed()) {
                    periods.put(content.period, call.origin().file());
                    if (overlap.isEmpty() && exportOf.containsKey(content.period)) {
                        overlap = exportOf.get(content.period) + " and "
                                + call.origin().file() + " both cover "
                                + call.day().orElseThrow();
                    }
                }
            }
            kept.add(entry);
        }
        rows.forEach((row, count) -> earlierRows.merge(row, count, Math::max));
        exportOf.putAll(periods);
        return kept;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (copies > 0) {
            notes.add("The exports overlap. Counted once, though in more than one of them: "
                    + NumberFormats.count(copies, "row") + ", the first at " + firstCopy + ".");
        }
        if (!overlap.isEmpty()) {
            notes.add(
                    "The exports may overlap: " + overlap
                            + ", with other counts. Both are counted, which is right only if they are of different accounts or keys.");
        }
        if (repeats > 0) {
            notes.add("Without an id, and exactly the same as an earlier one: " + NumberFormats.count(repeats, "record")
                    + ", the first at " + firstRepeat
                    + ". Each is counted, so the bill is too high if they are duplicates.");
        }
        return notes;
    }
}
