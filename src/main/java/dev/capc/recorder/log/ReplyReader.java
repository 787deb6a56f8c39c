package dev.capc.recorder.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.wire.ReplySummary;
import dev.capc.support.Limits;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Gathers a reply's usage as it goes by. Of a stream that is not packed, it holds one event at a time. */
final class ReplyReader {
    private static final Set<String> LAST_EVENTS =
            Set.of("message_stop", "response.completed", "response.incomplete", "response.failed");
    private static final Set<String> ANSWER_FIELDS = Set.of(
            "content",
            "text",
            "delta",
            "arguments",
            "partial_json",
            "thinking",
            "reasoning",
            "reasoning_content",
            "refusal");
    private static final int LONGEST_ANSWER = 1 << 19;

    private final ReplySummary summary = new ReplySummary();
    private final @Nullable String encoding;
    private final boolean events;
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private final StringBuilder splitEvent = new StringBuilder();
    private final StringBuilder answer = new StringBuilder();
    private final ObjectNode countsInHeaders = Json.object();
    private final @Nullable ReplyText words;
    private boolean afterReturn;
    private boolean sawLastEvent;
    private boolean unreadable;

    ReplyReader(Headers headers, boolean keepsWords) {
        words = keepsWords ? new ReplyText() : null;
        encoding = BodyCopies.isPacked(headers.get("Content-Encoding"))
                ? String.join(",", headers.values("Content-Encoding"))
                : null;
        events = String.valueOf(headers.get("Content-Type"))
                .toLowerCase(Locale.ROOT)
                .startsWith("text/event-stream");
        Map.of("inputTokenCount", "input", "outputTokenCount", "output")
                .forEach((field, side) -> Optional.ofNullable(headers.get("x-amzn-bedrock-" + side + "-token-count"))
                        .filter(count -> count.matches("\\d{1,9}"))
                        .ifPresent(count -> countsInHeaders.put(field, count)));
    }

    void take(byte[] bytes, int length) {
        if (encoding == null) {
            takePlain(bytes, length);
        } else {
            hold(bytes, 0, length);
        }
    }

    /** Reads what is still held, once no more will come. */
    void finish() {
        if (encoding != null) {
            byte[] piece = new byte[1024];
            try (InputStream in = BodyCopies.unpacked(release(), encoding)) {
                long total = 0;
                for (int count = in.read(piece); count >= 0 && total < Limits.LOG_LINE_BYTES; count = in.read(piece)) {
                    takePlain(piece, count);
                    total += count;
                }
            } catch (IOException e) {
                // What came before a break still counts.
                unreadable = true;
            }
        }
        byte[] rest = release();
        JsonNode whole = ReplySummary.isAwsEvents(rest) ? Json.MAPPER.missingNode() : BodyCopies.parsed(rest);
        if (ReplySummary.isAwsEvents(rest)) {
            ReplySummary.eachAwsEvent(rest, this::accept);
        } else if (whole.isContainerNode()) {
            (whole.isArray() ? whole : List.of(whole)).forEach(this::accept);
        } else {
            // The last line of a stream, or all of one that was sent under another content type.
            new String(rest, StandardCharsets.UTF_8).lines().forEach(this::acceptLine);
        }
        acceptLine("");
        if (!summary.hasUsage()) {
            summary.accept(Json.object().set("amazon-bedrock-invocationMetrics", countsInHeaders));
        }
    }

    ReplySummary summary() {
        return summary;
    }

    /** The answer's text, for an estimate. It is gathered only until usage is seen. */
    String answer() {
        return answer.toString();
    }

    /** What the model said to its user; empty unless that is kept. */
    String words() {
        return words == null || unreadable ? "" : words.text();
    }

    /** A client may hang up on seeing it, without waiting for the connection's own end. */
    boolean sawLastEvent() {
        return sawLastEvent;
    }

    boolean isStream() {
        return events;
    }

    boolean wasUnreadable() {
        return unreadable;
    }

    private void takePlain(byte[] bytes, int length) {
        int start = 0;
        for (int i = 0; events && i < length; i++) {
            if (bytes[i] == '\r' || (bytes[i] == '\n' && !afterReturn)) {
                hold(bytes, start, i - start);
                acceptLine(new String(release(), StandardCharsets.UTF_8));
            }
            afterReturn = bytes[i] == '\r';
            start = afterReturn || bytes[i] == '\n' ? i + 1 : start;
        }
        hold(bytes, start, length - start);
    }

    private void hold(byte[] bytes, int from, int length) {
        if (held.size() + length > BodyCopies.MOST_BYTES) {
            unreadable = true;
        } else {
            held.write(bytes, from, length);
        }
    }

    private byte[] release() {
        byte[] bytes = held.toByteArray();
        held.reset();
        return bytes;
    }

    private void acceptLine(String given) {
        String line = given.startsWith("\uFEFF") ? given.substring(1) : given;
        if (line.isEmpty() && !splitEvent.isEmpty()) {
            accept(JsonFields.parsed(splitEvent.toString()));
            splitEvent.setLength(0);
        } else if (line.startsWith("data:")) {
            String data = line.substring("data:".length()).strip();
            JsonNode event = splitEvent.isEmpty() ? JsonFields.parsed(data) : Json.MAPPER.missingNode();
            if (data.equals("[DONE]")) {
                sawLastEvent = true;
            } else if (event.isObject()) {
                accept(event);
            } else if (splitEvent.length() < BodyCopies.MOST_BYTES) {
                splitEvent.append(data);
            }
        }
    }

    private void accept(JsonNode event) {
        summary.accept(event);
        if (words != null) {
            words.accept(event);
        }
        String type = event.path("type").asText();
        sawLastEvent |= LAST_EVENTS.contains(type);
        // The Responses API repeats in other events what its deltas have said.
        if (!summary.hasUsage() && (!type.startsWith("response.") || type.endsWith(".delta"))) {
            gatherAnswer(event);
        }
    }

    private void gatherAnswer(JsonNode node) {
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (field.getValue().isTextual()
                    && ANSWER_FIELDS.contains(field.getKey())
                    && answer.length() < LONGEST_ANSWER) {
                answer.append(field.getValue().asText());
            }
        }
        node.forEach(this::gatherAnswer);
    }
}
