package dev.capc.live.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.capc.text.InputException;
import dev.capc.text.Limits;
import dev.capc.text.io.Json;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import okhttp3.Call;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.BufferedSink;

/** Speaks Anthropic's Messages API, or OpenAI's chat dialect, over HTTP. */
public final class HttpTransport implements Transport {
    private static final String ANTHROPIC_VERSION = "2023-06-01";
    private static final long LARGEST_REPLY = 16 * Limits.MEGABYTE;
    private static final int HEARTBEAT_MILLIS = 25;

    // Following a redirect would hand x-api-key to the new host, and a silent retry would get round the cap.
    private static final OkHttpClient CLIENT = new OkHttpClient.Builder()
            .followRedirects(false)
            .followSslRedirects(false)
            .retryOnConnectionFailure(false)
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            .addNetworkInterceptor(chain -> {
                // Or the end of each request could wait 40 ms for an acknowledgement, and pass for the model's latency.
                Objects.requireNonNull(chain.connection()).socket().setTcpNoDelay(true);
                return chain.proceed(chain.request());
            })
            .build();

    private static final Executor THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "capc-http");
        thread.setDaemon(true);
        return thread;
    });

    private final Endpoint endpoint;
    private final String url;
    private final ApiKey key;

    public HttpTransport(Endpoint endpoint, ApiKey key) {
        this.endpoint = endpoint;
        this.url = endpoint.callUrl();
        this.key = key;
    }

    @Override
    public JsonNode send(LiveRequest request, Runnable heartbeat) {
        return post(url, request.body(servedAs()), heartbeat);
    }

    @Override
    public OptionalInt count(LiveRequest request, Runnable heartbeat) {
        if (!endpoint.speaksMessages()) {
            return OptionalInt.empty();
        }
        JsonNode count = post(url + "/count_tokens", request.countingBody(servedAs()), heartbeat)
                .path("input_tokens");
        if (!count.isInt() || count.asInt() <= 0) {
            throw new CallFailure(host() + " sent no token count", CallFailure.Kind.REQUEST, false, null);
        }
        return OptionalInt.of(count.asInt());
    }

    @Override
    public String host() {
        return endpoint.host();
    }

    @Override
    public String servedAs() {
        return endpoint.connection().servedAs();
    }

    private JsonNode post(String address, JsonNode json, Runnable heartbeat) {
        OneShotBody body = new OneShotBody(json.toString());
        Request.Builder request = new Request.Builder().url(address).post(body);
        if (endpoint.speaksMessages()) {
            request.header("anthropic-version", ANTHROPIC_VERSION);
        }
        if (key.isPresent() && endpoint.speaksMessages()) {
            request.header("x-api-key", key.value());
        } else if (key.isPresent()) {
            request.header("authorization", "Bearer " + key.value());
        }
        Call call = CLIENT.newCall(request.build());
        call.timeout().timeout(Math.round(endpoint.connection().timeoutSeconds() * 1000), TimeUnit.MILLISECONDS);
        FutureTask<JsonNode> reply = new FutureTask<>(() -> exchange(call, body));
        THREADS.execute(reply);
        try {
            return await(reply, heartbeat);
        } finally {
            if (!reply.isDone()) {
                call.cancel();
            }
        }
    }

    private static JsonNode await(Future<JsonNode> reply, Runnable heartbeat) {
        while (true) {
            try {
                return reply.get(HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                heartbeat.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            } catch (ExecutionException e) {
                throw e.getCause() instanceof CallFailure failure ? failure : new IllegalStateException(e);
            }
        }
    }

    private JsonNode exchange(Call call, OneShotBody sent) {
        boolean reusable = false;
        try (Response response = call.execute()) {
            reusable = response.protocol() == okhttp3.Protocol.HTTP_2;
            JsonNode body = parse(key.mask(response.peekBody(LARGEST_REPLY).string()));
            if (!response.isSuccessful()) {
                throw ErrorReply.of(host(), response, body, key);
            }
            if (!body.isObject()) {
                throw new CallFailure(
                        host() + " sent a reply that is not a JSON object; check the base URL",
                        CallFailure.Kind.REQUEST,
                        true,
                        null);
            }
            return body;
        } catch (IOException e) {
            String what = e instanceof InterruptedIOException
                    ? " did not answer in time"
                    : sent.started
                            ? " dropped the connection"
                            : " cannot be reached (" + key.mask(String.valueOf(e.getMessage())) + ")";
            throw new CallFailure(host() + what, CallFailure.Kind.PASSING, sent.started, null);
        } finally {
            // An HTTP/1 server may close without saying so, and a call sent into that would count against the cap.
            if (!reusable) {
                CLIENT.connectionPool().evictAll();
            }
        }
    }

    private static JsonNode parse(String text) {
        try {
            return Json.parse("The reply", text);
        } catch (InputException e) {
            return MissingNode.getInstance();
        }
    }

    /** OkHttp never sends such a body twice. It also tells whether the request got as far as the server. */
    private static final class OneShotBody extends okhttp3.RequestBody {
        private final byte[] bytes;
        private boolean started;

        OneShotBody(String json) {
            bytes = json.getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public MediaType contentType() {
            return MediaType.get("application/json");
        }

        @Override
        public long contentLength() {
            return bytes.length;
        }

        @Override
        public boolean isOneShot() {
            return true;
        }

        @Override
        public void writeTo(BufferedSink sink) throws IOException {
            started = true;
            sink.write(bytes);
        }
    }
}
