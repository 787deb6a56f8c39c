package dev.capc.log.wire;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.brotli.dec.BrotliInputStream;

/** Undoes the encodings of an HTTP body. Captures often keep a header that no longer applies, so the bytes decide. */
public final class PackedBodies {
    private static final Pattern PLAIN = Pattern.compile("\\s*(\uFEFF|[{\\[]\\s*[\"{}\\]]|data:|event:|id:|: |<)");
    private static final int SNIFFED = 64;

    private PackedBodies() {}

    public static byte[] base64(String text) {
        try {
            return Base64.getMimeDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            throw new InputException("a body is not valid base64");
        }
    }

    public static boolean isGzip(byte[] bytes) {
        return TextDecoder.startsWith(bytes, 0x1F, 0x8B);
    }

    public static boolean isZstd(byte[] bytes) {
        return TextDecoder.startsWith(bytes, 0x28, 0xB5, 0x2F, 0xFD);
    }

    public static InputStream zstd(InputStream packed) throws IOException {
        try {
            return new ZstdInputStreamNoFinalizer(packed);
        } catch (LinkageError noNativeLibrary) {
            throw new IOException("zstd cannot be unpacked on this system", noNativeLibrary);
        }
    }

    /** Gzip, deflate, Brotli and zstd are unpacked; anything else comes back as it is. */
    public static byte[] unpack(byte[] body) {
        if (body.length == 0
                || body[0] == 0
                || PLAIN.matcher(new String(body, 0, Math.min(SNIFFED, body.length), StandardCharsets.UTF_8))
                        .lookingAt()) {
            return body;
        }

        boolean deflated = body.length > 1 && body[0] == 0x78 && (0x7800 + (body[1] & 0xFF)) % 31 == 0;
        InputStream packed = new ByteArrayInputStream(body);
        try (InputStream in = isGzip(body)
                ? new GZIPInputStream(packed)
                : isZstd(body)
                        ? zstd(packed)
                        : deflated ? new InflaterInputStream(packed) : new BrotliInputStream(packed)) {
            byte[] bytes = in.readNBytes((int) Limits.LOG_LINE_BYTES + 1);
            Limits.requireSize("an unpacked body", bytes.length, Limits.LOG_LINE_BYTES);
            return bytes;
        } catch (IOException e) {
            if (isGzip(body) || isZstd(body)) {
                throw new InputException("a packed body is damaged");
            }
            return body;
        }
    }
}
