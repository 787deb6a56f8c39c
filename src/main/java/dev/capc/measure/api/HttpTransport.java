package dev.capc.measure.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.capc.conversation.Api;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.Json;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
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
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.BufferedSink;

/** Posts requests in any dialect over HTTP. */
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
    private final OkHttpClient client;
    private final ApiKey key;

    /** @param environment may name a proxy */
    public HttpTransport(Endpoint endpoint, ApiKey key, Map<String, String> environment) {
        this.endpoint = endpoint;
        this.key = key;
        client = ProxySettings.apply(CLIENT, endpoint.base(), environment);
    }

    @Override
    public JsonNode send(LiveRequest request, Runnable heartbeat) {
        // Bedrock takes the model in the address alone.
        return post(request, "", request.body(servedAs()).without("modelId"), heartbeat);
    }

    @Override
    public OptionalInt count(LiveRequest request, Runnable heartbeat) {
        if (request.dialect().api() != Api.ANTHROPIC_MESSAGES) {
            return OptionalInt.empty();
        }
        JsonNode count = post(request, "/count_tokens", request.countingBody(servedAs()), heartbeat)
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

    private JsonNode post(LiveRequest live, String suffix, JsonNode json, Runnable heartbeat) {
        OneShotBody body = new OneShotBody(json.toString());
        Api api = live.dialect().api();
        HttpUrl url = endpoint.callUrl(
                live.dialect(), servedAs().isEmpty() ? live.parsed().model() : servedAs());
        Request.Builder request = new Request.Builder().url(url + suffix).post(body);
        if (api == Api.ANTHROPIC_MESSAGES) {
            request.header("anthropic-version", ANTHROPIC_VERSION);
        }
        if (key.isPresent()) {
            switch (api) {
                case ANTHROPIC_MESSAGES -> request.header("x-api-key", key.value());
                case GEMINI -> request.header("x-goog-api-key", key.value());
                default -> request.header("authorization", "Bearer " + key.value());
            }
        }
        Call call = client.newCall(request.build());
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
