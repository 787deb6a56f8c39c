package dev.capc.recorder.log;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.capc.log.wire.HttpCalls;
import dev.capc.log.wire.PackedBodies;
import dev.capc.support.Limits;
import dev.capc.support.io.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** Reads the recorder's own copy of a body. Unlike a captured one it has a true header, and it may break off. */
final class BodyCopies {
    /** Parsed, a body takes several times its size, and no call may fail because another was being logged. */
    static final int MOST_BYTES =
            (int) Math.min(Limits.LOG_LINE_BYTES, Runtime.getRuntime().maxMemory() / 16);

    private static final int FORM_EDGE = 64 * 1024;

    private BodyCopies() {}

    static boolean isPacked(@Nullable String encoding) {
        return encoding != null && !encoding.isBlank() && !encoding.equalsIgnoreCase("identity");
    }

    /** @param encodings a Content-Encoding header, which lists them in the order in which they were applied */
    static InputStream unpacked(byte[] body, @Nullable String encodings) throws IOException {
        InputStream in = new ByteArrayInputStream(body);
        String[] names = Objects.requireNonNullElse(encodings, "")
                .toLowerCase(Locale.ROOT)
                .split(",", -1);
        for (int i = names.length - 1; i >= 0; i--) {
            in = switch (names[i].strip()) {
                case "", "identity" -> in;
                case "gzip", "x-gzip" -> new GZIPInputStream(in);
                // Some servers leave out zlib's header, whose first byte ends in 8.
                case "deflate" -> new InflaterInputStream(in, new Inflater(body.length > 0 && (body[0] & 0x0F) != 8));
                case "br" -> new BrotliInputStream(in);
                case "zstd" -> PackedBodies.zstd(in);
                default -> throw new IOException("unknown encoding");
            };
        }
        return in;
    }

    /** The model that a body names, found without holding any more of it. Empty when it names none. */
    static String modelIn(byte[] body, @Nullable String encodings) {
        try (JsonParser parser = Json.MAPPER.createParser(unpacked(body, encodings))) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    if (parser.nextToken() == JsonToken.VALUE_STRING && name.equals("model")) {
                        return parser.getText();
                    }
                    parser.skipChildren();
                }
            }
            return "";
        } catch (IOException notJson) {
            // A form's fields may stand before its files or after them.
            int edge = Math.min(body.length, FORM_EDGE);
            return HttpCalls.requestBody(new String(body, 0, edge, StandardCharsets.ISO_8859_1)
                            + new String(body, body.length - edge, edge, StandardCharsets.ISO_8859_1))
                    .path("model")
                    .asText("");
        }
    }

    /** Missing when the bytes are not JSON. */
    static JsonNode parsed(byte[] bytes) {
        try {
            return Json.MAPPER.readTree(bytes);
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }
}
