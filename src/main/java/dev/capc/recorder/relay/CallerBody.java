package dev.capc.recorder.relay;

import dev.capc.support.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Set;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** The body of a request, on its way from the caller to the provider. */
final class CallerBody extends RequestBody {
    private static final Set<String> NEED_ONE = Set.of("POST", "PUT", "PATCH", "PROPPATCH", "REPORT", "QUERY");
    private static final int PIECE = 16 * 1024;

    private final Request request;
    private InputStream source;
    private long length;
    private long reserved;
    private volatile boolean read;

    CallerBody(Request request) {
        this.request = request;
        source = Request.asInputStream(request);
        length = request.getHeaders().contains(HttpHeader.TRANSFER_ENCODING) ? -1 : Math.max(0, request.getLength());
        read = length == 0;
    }

    boolean isRead() {
        return read;
    }

    /** Reads it whole, or not at all when memory is short. What is not held is streamed through. */
    byte[] hold() throws IOException {
        requireWithinLimit(length);
        if (length < 0) {
            return holdChunks();
        }
        if (!reserve(length)) {
            return new byte[0];
        }
        byte[] body = new byte[(int) length];
        if (source.readNBytes(body, 0, body.length) < length || source.read() >= 0) {
            throw new EOFException();
        }
        return held(body);
    }

    private byte[] holdChunks() throws IOException {
        ByteArrayOutputStream soFar = new ByteArrayOutputStream();
        // A growing buffer and its copy take up to three times what they hold.
        while (reserve(3L * PIECE)) {
            byte[] piece = source.readNBytes(PIECE);
            soFar.writeBytes(piece);
            requireWithinLimit(soFar.size());
            if (piece.length < PIECE) {
                byte[] body = held(soFar.toByteArray());
                release(reserved - body.length);
                return body;
            }
        }
        source = new SequenceInputStream(new ByteArrayInputStream(soFar.toByteArray()), source);
        return new byte[0];
    }

    private byte[] held(byte[] body) {
        source = new ByteArrayInputStream(body);
        length = body.length;
        read = true;
        return body;
    }

    private boolean reserve(long bytes) {
        boolean taken = BodyMemory.take(bytes);
        reserved += taken ? bytes : 0;
        return taken;
    }

    private void release(long bytes) {
        BodyMemory.giveBack(bytes);
        reserved -= bytes;
    }

    /** Once the call has ended. */
    void release() {
        source = InputStream.nullInputStream();
        release(reserved);
    }

    /** Null when the request has no body. */
    @Nullable
    RequestBody toSend() {
        if (length != 0 && request.getMethod().matches("GET|HEAD")) {
            throw new Refusal(400, "a GET or HEAD request with a body cannot be passed on");
        }
        return length != 0 || NEED_ONE.contains(request.getMethod()) ? this : null;
    }

    private static void requireWithinLimit(long bytes) {
        if (bytes > Limits.LOG_LINE_BYTES) {
            throw new Refusal(
                    413,
                    "a request body larger than the limit of " + Limits.LOG_LINE_BYTES / Limits.MEGABYTE
                            + " MB was not passed on");
        }
    }

    /** The caller's own header stands. */
    @Override
    public @Nullable MediaType contentType() {
        return null;
    }

    @Override
    public long contentLength() {
        return length;
    }

    @Override
    public boolean isOneShot() {
        return true;
    }

    @Override
    public void writeTo(BufferedSink sink) throws IOException {
        byte[] piece = new byte[PIECE];
        for (int count = read(piece); count >= 0; count = read(piece)) {
            sink.write(piece, 0, count);
        }
        read = true;
    }

    /** After an IOException OkHttp would wait for a reply, which a provider never gives to half a request. */
    private int read(byte[] piece) {
        try {
            return source.read(piece);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
