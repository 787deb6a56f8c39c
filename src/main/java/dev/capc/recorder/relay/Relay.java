package dev.capc.recorder.relay;

import dev.capc.support.InputException;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.Map;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;

/** The server on loopback. Each call has a thread to itself for as long as it lasts. */
public final class Relay {
    public static final String HOST = "127.0.0.1";

    private static final int MOST_CALLS = 1024;
    private static final int HEADER_BYTES = 64 * 1024;
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final Target target;
    private final Taps taps;
    private final Upstream upstream;
    private final OpenCalls open = new OpenCalls();
    private final Server server;
    private final ServerConnector connector;

    /** @param environment may name a proxy */
    public Relay(Target target, Map<String, String> environment, Taps taps) {
        this.target = target;
        this.taps = taps;
        upstream = new Upstream(target, environment);
        QueuedThreadPool threads = new QueuedThreadPool(MOST_CALLS);
        threads.setName("capc-recorder");
        threads.setDaemon(true);
        server = new Server(threads, new ScheduledExecutorScheduler("capc-recorder-clock", true), null);
        connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(unobtrusive()));
        // How long to wait is for the application and the provider to say.
        connector.setIdleTimeout(0);
        server.addConnector(connector);
        server.setHandler(new Passing());
        server.setErrorHandler((request, response, callback) -> {
            // Jetty's own page would quote the address, and any key in it.
            response.getHeaders().put("Content-Type", "application/json");
            response.write(
                    true,
                    ByteBuffer.wrap(new Refusal(response.getStatus(), "the request could not be read").body()),
                    callback);
            return true;
        });
    }

    private static HttpConfiguration unobtrusive() {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setSendDateHeader(false);
        http.setHeaderCacheCaseSensitive(true);
        http.setHeaderCacheSize(0);
        http.setRequestHeaderSize(HEADER_BYTES);
        http.setMaxResponseHeaderSize(HEADER_BYTES);
        // No path is ever looked up here, so what it means is for the provider to say.
        http.setUriCompliance(UriCompliance.UNSAFE);
        return http;
    }

    /** Takes the port, or any that is free for 0, and returns it. Callers wait until {@link #start}. */
    public int bind(int port) {
        try {
            ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.INET);
            try {
                connector.open(channel.bind(
                        new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), MOST_CALLS));
            } catch (IOException e) {
                channel.close();
                throw e;
            }
            return connector.getLocalPort();
        } catch (IOException e) {
            boolean taken = e instanceof BindException
                    && !String.valueOf(e.getMessage()).contains("denied");
            throw new InputException(
                    "port " + port + (taken ? " is already in use" : " cannot be opened (" + e.getMessage() + ")")
                            + "; choose another");
        }
    }

    public void start() {
        LifeCycle.start(server);
        open.watch();
    }

    /** When it returns, every tap has been told how its call ended. */
    public void close() {
        connector.close();
        try {
            open.close(PATIENCE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        LifeCycle.stop(server);
        upstream.close();
    }

    private final class Passing extends Handler.Abstract {
        @Override
        public boolean handle(Request request, Response response, Callback callback) {
            RelayedCall call = new RelayedCall(request, response, upstream);
            boolean whole;
            open.add(call);
            try {
                whole = call.pass(target, taps);
            } finally {
                open.remove(call);
            }
            if (whole) {
                callback.succeeded();
            } else {
                callback.failed(new EofException());
            }
            return true;
        }
    }
}
