package dev.capc.recorder.relay;

import dev.capc.recorder.relay.CallTap.Ending;
import dev.capc.support.NumberFormats;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.RequestBody;
import okhttp3.ResponseBody;
import okio.BufferedSource;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;

/** One request on its way to the provider, and the reply on its way back. */
final class RelayedCall {
    private static final int PIECE = 8 * 1024;

    private final Instant started = Instant.now();
    private final Request request;
    private final Response response;
    private final EndPoint caller;
    private final Upstream.Sending sending;
    private final AtomicReference<Ending> brokenBy = new AtomicReference<>(Ending.PROVIDER_LEFT);
    private final CallerBody body;
    private CallTap tap = CallTap.NONE;

    RelayedCall(Request request, Response response, Upstream upstream) {
        this.request = request;
        this.response = response;
        caller = request.getConnectionMetaData().getConnection().getEndPoint();
        sending = upstream.sending();
        body = new CallerBody(request);
    }

    SocketChannel channel() {
        return (SocketChannel) caller.getTransport();
    }

    /** Whether the request has been read to its end, so that nothing else is reading from the caller. */
    boolean isWaiting() {
        return body.isRead();
    }

    /** From any thread. It does nothing to a call that has ended. */
    void breakOff(Ending why) {
        brokenBy.compareAndSet(Ending.PROVIDER_LEFT, why);
        sending.cancel();
    }

    void stop() {
        breakOff(Ending.STOPPED);
        caller.close();
    }

    /** Returns false when either side hung up, and both have been closed. */
    boolean pass(Target target, Taps taps) {
        try {
            try {
                LocalCallers.require(request);
                passBack(send(target, taps));
            } catch (Refusal refusal) {
                taps.notice(refusal.getMessage());
                refuse(refusal);
            }
            return true;
        } catch (IOException | UncheckedIOException e) {
            sending.cancel();
            tap.ended(Objects.requireNonNull(brokenBy.get()));
            // Closed without the mark that ends a reply, so that the caller sees the break as well.
            caller.close();
            return false;
        } finally {
            body.release();
        }
    }

    private Upstream.Reply send(Target target, Taps taps) throws IOException {
        String method = request.getMethod();
        String path = request.getHttpURI().getPath();
        if (method.equals("CONNECT") || path == null || !path.startsWith("/")) {
            throw new Refusal(405, "the recorder is not a proxy; give its address as the base URL");
        }
        if (request.getHeaders().contains(HttpHeader.UPGRADE, "websocket")) {
            throw new Refusal(426, "WebSocket calls cannot be recorded; switch the application to HTTP");
        }
        HttpUrl url = target.resolve(path, request.getHttpURI().getQuery());
        Headers headers = PassedHeaders.toProvider(request.getHeaders());
        if (String.valueOf(headers.get("Authorization")).startsWith("AWS4-")) {
            taps.notice(
                    "a call is signed for the recorder's host name, so AWS will refuse it; use a Bedrock API key, or open the invocation log instead");
        }
        if (taps.wants(method, url.encodedPath())) {
            tap = taps.open(started, method, url, headers, body.hold());
        }
        try {
            CallTap.Rewrite rewrite = tap.rewrite().orElse(null);
            if (rewrite != null) {
                Upstream.Reply reply =
                        sending.send(method, url, rewrite.headers(), RequestBody.create(rewrite.body(), null));
                if (reply.status() != HttpStatus.BAD_REQUEST_400) {
                    return reply;
                }
                reply.body().close();
                tap.rewriteRefused();
            }
            return sending.send(method, url, headers, body.toSend());
        } catch (IOException e) {
            if (sending.started() || brokenBy.get() != Ending.PROVIDER_LEFT) {
                throw e;
            }
            tap.ended(Ending.UNREACHABLE);
            // Failures to connect name a host at most, never a path or a header.
            throw new Refusal(
                    502,
                    target + " cannot be reached (" + NumberFormats.excerpt(String.valueOf(e.getMessage()), 200) + ")");
        }
    }

    private void passBack(Upstream.Reply reply) throws IOException {
        try (ResponseBody content = reply.body()) {
            tap.replyBegan(reply.status(), reply.headers());
            response.setStatus(reply.status());
            PassedHeaders.toCaller(reply.headers(), response.getHeaders());
            BufferedSource source = content.source();
            long length = content.contentLength();
            if (length != 0) {
                // The headers go at once, since the first of the body may be long in coming.
                write(false, ByteBuffer.allocate(0));
            }
            byte[] piece = new byte[PIECE];
            long passed = 0;
            for (int count = source.read(piece); count >= 0; count = source.read(piece)) {
                tap.received(piece, count);
                passed += count;
                if (passed == length) {
                    tap.ended(Ending.WHOLE);
                }
                write(false, ByteBuffer.wrap(piece, 0, count));
            }
        }
        tap.ended(Ending.WHOLE);
        write(true, ByteBuffer.allocate(0));
    }

    private void write(boolean last, ByteBuffer bytes) throws IOException {
        try {
            Content.Sink.write(response, last, bytes);
        } catch (IOException e) {
            breakOff(Ending.CALLER_LEFT);
            throw e;
        }
    }

    private void refuse(Refusal refusal) throws IOException {
        byte[] body = refusal.body();
        response.setStatus(refusal.status);
        response.getHeaders()
                .put(HttpHeader.CONTENT_TYPE, "application/json")
                .put(HttpHeader.CONTENT_LENGTH, body.length);
        write(false, ByteBuffer.wrap(body));
        // Many clients read no reply until they have sent everything, and would see only a broken pipe.
        Content.Source.consumeAll(request);
        write(true, ByteBuffer.allocate(0));
    }
}
