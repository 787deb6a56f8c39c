package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.wire.HttpCalls;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.PackedBodies;
import dev.capc.log.wire.ReplySummary;
import dev.capc.support.io.JsonFields;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A browser's or proxy's HAR file. */
final class HarLog implements LogFormat {
    @Override
    public String label() {
        return "HAR";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("log", "entries"), List.of("log", "creator"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("startedDateTime");
    }

    @Override
    public void read(JsonNode entry, Sink sink) {
        JsonNode request = entry.path("request");
        String url = request.path("url").asText();
        if (!HttpCalls.isToModel(request.path("method").asText("POST"), url)) {
            return;
        }
        JsonNode sent = request.path("postData");
        JsonNode received = entry.path("response").path("content");
        double delay = Stream.of("blocked", "dns", "connect", "send", "wait")
                .mapToDouble(
                        phase -> Math.max(0, entry.path("timings").path(phase).asDouble()) / 1000)
                .sum();
        sink.add(HttpCalls.exchange(
                        url,
                        bytes(sent).map(HttpCalls::requestBody).orElseGet(() -> JsonFields.embedded(sent.path("text"))),
                        bytes(received)
                                .map(ReplySummary::of)
                                .orElseGet(() ->
                                        ReplySummary.of(received.path("text").asText(""))),
                        entry.path("response").path("status").asInt())
                .at(entry.path("startedDateTime"))
                .delay(delay > 0 ? delay : Double.NaN));
    }

    /** Empty for a body that is plain text. HAR has no encoding field for requests, so base64 may come unannounced. */
    private static Optional<byte[]> bytes(JsonNode content) {
        String text = content.path("text").asText("");
        if (JsonFields.text(content, "encoding", "_encoding").equalsIgnoreCase("base64")
                || text.startsWith("H4sI")
                || text.startsWith("eyJ")) {
            return Optional.of(PackedBodies.base64(text));
        }
        return text.startsWith("\u001F\u008B")
                ? Optional.of(text.getBytes(StandardCharsets.ISO_8859_1))
                : Optional.empty();
    }
}
