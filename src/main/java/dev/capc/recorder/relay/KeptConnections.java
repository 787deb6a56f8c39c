package dev.capc.recorder.relay;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.EventListener;
import okhttp3.Interceptor;
import okhttp3.Protocol;
import okhttp3.Response;

/**
 * Finds out that a server has closed a kept connection, or is about to, before a call is sent into it. OkHttp looks only after ten idle
 * seconds and otherwise relies on sending again, which the recorder never does.
 */
final class KeptConnections extends EventListener implements Interceptor {
    static final String KEEP_ALIVE = "Keep-Alive";
    private static final Pattern TIMEOUT = Pattern.compile("(?i)timeout\\s*=\\s*\"?(\\d{1,6})");

    /** Where a server does not say. Many drop a connection after five seconds, and the providers' SDKs keep one no longer. */
    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(5);

    /** @param usable for how long it may lie idle */
    private record Kept(Duration usable, long idleSince) {
        boolean isFresh() {
            return System.nanoTime() - idleSince < usable.toNanos();
        }
    }
    /** Nothing of the call has been sent. */
    static final class Closed extends IOException {
        private static final long serialVersionUID = 1;
    }

    /** The connections that have been used. */
    private final Map<Connection, Kept> kept = Collections.synchronizedMap(new WeakHashMap<>());

    @Override
    public Response intercept(Chain chain) throws IOException {
        Connection connection = Objects.requireNonNull(chain.connection());
        Socket socket = connection.socket();
        Kept keeps = kept.get(connection);
        if (keeps == null) {
            // Or the end of each request could wait 40 ms for an acknowledgement.
            socket.setTcpNoDelay(true);
        } else if (connection.protocol() != Protocol.HTTP_2 && !(keeps.isFresh() && isQuiet(socket))) {
            socket.close();
            throw new Closed();
        }
        Response response = chain.proceed(chain.request());
        kept.put(connection, new Kept(usableFor(response), System.nanoTime()));
        return response;
    }

    @Override
    public void connectionReleased(Call call, Connection connection) {
        kept.computeIfPresent(connection, (same, before) -> new Kept(before.usable, System.nanoTime()));
    }

    /** Less than the server's own limit, since its clock started first and the call takes time to reach it. */
    private static Duration usableFor(Response response) {
        Matcher stated = TIMEOUT.matcher(String.join(",", response.headers(KEEP_ALIVE)));
        long millis = stated.find() ? Long.parseLong(stated.group(1)) * 1000 : USUAL_TIMEOUT.toMillis();
        return response.protocol() == Protocol.HTTP_1_0
                ? Duration.ZERO
                : Duration.ofMillis(Math.max(millis / 2, millis - 1000));
    }

    private static boolean isQuiet(Socket socket) {
        try {
            SocketChannel channel = socket.getChannel();
            if (channel != null) {
                channel.configureBlocking(false);
                int count = channel.read(ByteBuffer.allocate(1));
                channel.configureBlocking(true);
                return count == 0;
            }
            // A socket through a SOCKS proxy has no channel, and can only be read with a wait.
            int usual = socket.getSoTimeout();
            socket.setSoTimeout(1);
            try {
                socket.getInputStream().read();
                return false;
            } catch (SocketTimeoutException nothingCame) {
                socket.setSoTimeout(usual);
                return true;
            }
        } catch (IOException broken) {
            return false;
        }
    }
}
