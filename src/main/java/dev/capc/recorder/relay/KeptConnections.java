package dev.capc.recorder.relay;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import okhttp3.Connection;
import okhttp3.Interceptor;
import okhttp3.Protocol;
import okhttp3.Response;

/**
 * Finds out that a server has closed a kept connection before a call is sent into it. OkHttp looks only after ten idle
 * seconds and otherwise relies on sending again, which the recorder never does.
 */
final class KeptConnections implements Interceptor {
    /** Nothing of the call has been sent. */
    static final class Closed extends IOException {
        private static final long serialVersionUID = 1;
    }

    /** For each connection that has been used, whether its server keeps connections open. */
    private final Map<Connection, Boolean> kept = Collections.synchronizedMap(new WeakHashMap<>());

    @Override
    public Response intercept(Chain chain) throws IOException {
        Connection connection = Objects.requireNonNull(chain.connection());
        Socket socket = connection.socket();
        Boolean keeps = kept.get(connection);
        if (keeps == null) {
            // Or the end of each request could wait 40 ms for an acknowledgement.
            socket.setTcpNoDelay(true);
        } else if (connection.protocol() != Protocol.HTTP_2 && !(keeps && isQuiet(socket))) {
            socket.close();
            throw new Closed();
        }
        Response response = chain.proceed(chain.request());
        kept.put(connection, response.protocol() != Protocol.HTTP_1_0);
        return response;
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
