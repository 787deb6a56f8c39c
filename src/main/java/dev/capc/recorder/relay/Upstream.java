package dev.capc.recorder.relay;

import dev.capc.measure.api.ProxySettings;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import org.jspecify.annotations.Nullable;

/** The provider's side. OkHttp is kept from adding headers, unpacking replies, following redirects and retrying. */
final class Upstream {
    private static final int IDLE_CONNECTIONS = 64;
    private static final List<String> ADDED_BY_OKHTTP = List.of("Accept-Encoding", "User-Agent");

    record Reply(int status, Headers headers, ResponseBody body) {}

    private final OkHttpClient client;

    Upstream(Target target, Map<String, String> environment) {
        KeptConnections kept = new KeptConnections();
        OkHttpClient plain = new OkHttpClient.Builder()
                .retryOnConnectionFailure(false)
                .socketFactory(new ChannelSockets())
                .connectTimeout(Duration.ofSeconds(30))
                .readTimeout(Duration.ZERO)
                .writeTimeout(Duration.ZERO)
                // With no time limit on replies, only a ping shows that a shared connection has died.
                .pingInterval(Duration.ofMinutes(1))
                .connectionPool(new ConnectionPool(IDLE_CONNECTIONS, 1, TimeUnit.MINUTES))
                .eventListener(kept)
                .addNetworkInterceptor(kept)
                .addNetworkInterceptor(
                        chain -> Objects.requireNonNull(chain.request().tag(Sending.class))
                                .onWire(chain))
                .build();
        client = ProxySettings.apply(plain, target.base(), environment);
    }

    void close() {
        client.connectionPool().evictAll();
    }

    Sending sending() {
        return new Sending();
    }

    /** The requests of one call, each of which is sent at most once. */
    final class Sending {
        private Headers given = Headers.of();
        private @Nullable Response real;
        private @Nullable Call call;
        private boolean cancelled;
        private boolean started;

        Reply send(String method, HttpUrl url, Headers headers, @Nullable RequestBody body) throws IOException {
            given = headers;
            started = false;
            Request request = new Request.Builder()
                    .url(url)
                    .headers(headers)
                    .method(method, body)
                    .tag(Sending.class, this)
                    .build();
            while (true) {
                try {
                    ResponseBody received = next(request).execute().body();
                    Response response = Objects.requireNonNull(real);
                    return new Reply(response.code(), response.headers(), received);
                } catch (KeptConnections.Closed closed) {
                    // That connection is gone, so this ends at the latest with a new one.
                }
            }
        }

        /** Whether any of the request can have reached the provider. */
        boolean started() {
            return started;
        }

        synchronized void cancel() {
            cancelled = true;
            if (call != null) {
                call.cancel();
            }
        }

        private synchronized Call next(Request request) {
            Call next = client.newCall(request);
            call = next;
            if (cancelled) {
                next.cancel();
            }
            return next;
        }

        /** OkHttp acts on a reply's status and headers, so it is shown a bare 200 and the real ones are kept here. */
        private Response onWire(Interceptor.Chain chain) throws IOException {
            Request.Builder request = chain.request().newBuilder();
            ADDED_BY_OKHTTP.stream().filter(name -> given.get(name) == null).forEach(request::removeHeader);
            started = true;
            Response response = chain.proceed(request.build());
            real = response;
            return response.newBuilder()
                    .code(200)
                    .headers(new Headers.Builder()
                            .addUnsafeNonAscii(
                                    KeptConnections.KEEP_ALIVE,
                                    String.join(",", response.headers(KeptConnections.KEEP_ALIVE)))
                            .build())
                    .build();
        }
    }
}
