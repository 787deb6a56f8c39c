package dev.capc.recorder.relay;

import dev.capc.support.Limits;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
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

    /** Reads it whole. Otherwise it is streamed through, at any size. */
    byte[] hold() throws IOException {
        requireWithinLimit(length);
        byte[] body = length < 0 ? source.readNBytes((int) Limits.LOG_LINE_BYTES + 1) : new byte[(int) length];
        requireWithinLimit(body.length);
        if (length >= 0 && (source.readNBytes(body, 0, body.length) < length || source.read() >= 0)) {
            throw new EOFException();
        }
        source = new ByteArrayInputStream(body);
        length = body.length;
        read = true;
        return body;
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
