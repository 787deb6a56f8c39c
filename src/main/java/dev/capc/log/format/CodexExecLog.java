package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogEntry;
import dev.capc.log.wire.LogFormat;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What {@code codex exec --json} prints. Each turn ends with the usage of its whole thread so far, and no line names the model. */
final class CodexExecLog implements LogFormat {
    private String thread = "";

    @Override
    public String label() {
        return "codex exec";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("type", "thread_id"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        String type = record.path("type").asText();
        return type.equals("thread.started") || type.startsWith("turn.") || type.startsWith("item.");
    }

    @Override
    public void read(JsonNode line, Sink sink) {
        thread = line.path("thread_id").asText(thread);
        if (line.path("usage").isObject()) {
            // The field marks the input count as one that includes cached tokens.
            ObjectNode usage = Json.object().put("cached_input_tokens", 0);
            JsonFields.overlay(usage, line.path("usage"));
            sink.add(new Exchange(Json.object().set("usage", usage))
                    .id(thread)
                    .model(line.path("model").asText(""))
                    .at(line.path("timestamp"))
                    .session(thread)
                    .totals(Charge.Totals.UNCOUNTED));
        }
    }

    /** A thread's largest total holds its others. One that no other can hold was counted from nothing, and is added. */
    @Override
    public List<LoggedCall> settle(List<LogEntry> entries, Map<String, String> parents) {
        List<LoggedCall> totals = new ArrayList<>();
        Map<String, Integer> open = new HashMap<>();
        for (LogEntry entry : entries.stream()
                .sorted(Comparator.comparingDouble(each -> each.call().tokens()))
                .toList()) {
            LoggedCall turn = entry.call();
            Integer place = turn.id().isEmpty() ? null : open.get(turn.id());
            if (place != null && isWithin(totals.get(place), turn)) {
                totals.set(place, totals.get(place).merge(turn));
            } else {
                open.put(turn.id(), totals.size());
                totals.add(turn);
            }
        }
        return totals;
    }

    private static boolean isWithin(LoggedCall part, LoggedCall whole) {
        return part.total().prompt() <= whole.total().prompt()
                && part.total().read() <= whole.total().read()
                && part.total().output() <= whole.total().output();
    }
}
