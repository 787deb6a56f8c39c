package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.wire.HttpCalls;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.PackedBodies;
import dev.capc.log.wire.ReplySummary;
import dev.capc.support.InputException;
import dev.capc.support.io.JsonFields;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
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

        JsonNode sent = request.path("postData");
        JsonNode received = entry.path("response").path("content");
        double delay = Stream.of("blocked", "dns", "connect", "send", "wait")
                .mapToDouble(
                        phase -> Math.max(0, entry.path("timings").path(phase).asDouble()) / 1000)
                .sum();
        HttpCalls.read(
                request.path("method").asText("POST"),
                url,
                entry.path("response").path("status").asInt(),
                () -> bytes(sent)
                        .map(HttpCalls::requestBody)
                        .orElseGet(() -> sent.path("text").isObject()
                                ? sent.path("text")
                                : HttpCalls.requestBody(sent.path("text").asText(""))),
                () -> bytes(received)
                        .map(ReplySummary::of)
                        .orElseGet(() -> ReplySummary.of(received.path("text").asText(""))),
                exchange -> exchange.at(entry.path("startedDateTime")).delay(delay > 0 ? delay : Double.NaN),
                sink);
    }

    /** Empty for a body that is plain text. HAR has no encoding field for requests, so base64 may come unannounced. */
    private static Optional<byte[]> bytes(JsonNode content) {
        String text = content.path("text").asText("");
        if (text.startsWith("[\"") && (content.has("encoding") || content.has("_isBinary"))) {
            return Optional.of(joined(JsonFields.parsed(text), content.has("encoding")));
        }
        if (JsonFields.text(content, "encoding", "_encoding").equalsIgnoreCase("base64")
                || text.startsWith("H4sI")
                || text.startsWith("eyJ")) {
            return Optional.of(PackedBodies.base64(text));
        }
        return text.startsWith("\u001F\u008B")
                ? Optional.of(text.getBytes(StandardCharsets.ISO_8859_1))
                : Optional.empty();
    }

    /** Polly.JS lists the chunks of a packed body, in base64 or, before its version 6, in hexadecimal. */
    private static byte[] joined(JsonNode chunks, boolean base64) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        try {
            chunks.forEach(chunk -> body.writeBytes(
                    base64
                            ? PackedBodies.base64(chunk.asText())
                            : HexFormat.of().parseHex(chunk.asText())));
        } catch (IllegalArgumentException e) {
            throw new InputException("a body is not valid hexadecimal");
        }
        return body.toByteArray();
    }
}
