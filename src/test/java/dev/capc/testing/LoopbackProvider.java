package dev.capc.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** An HTTP server on loopback whose every byte, pause and hang-up is the test's to choose. */
public final class LoopbackProvider implements AutoCloseable {
    public interface Script {
        void answer(HttpMessage request, Wire wire) throws IOException, InterruptedException;
    }

    private final ServerSocket server = new ServerSocket(0, 1024, InetAddress.getByName("127.0.0.1"));
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final AtomicInteger requests = new AtomicInteger();

    public LoopbackProvider(Script script) throws IOException {
        background(() -> {
            try {
                while (true) {
                    Socket socket = server.accept();
                    open.add(socket);
                    background(() -> serve(socket, script));
                }
            } catch (IOException closed) {
                // The test is over.
            }
        });
    }

    private static void background(Runnable work) {
        Thread thread = new Thread(work, "loopback-provider");
        thread.setDaemon(true);
        thread.start();
    }

    private void serve(Socket socket, Script script) {
        try (Wire wire = new Wire(socket)) {
            while (true) {
                HttpMessage request = wire.read();
                requests.incrementAndGet();
                script.answer(request, wire);
            }
        } catch (IOException | InterruptedException ended) {
            open.remove(socket);
        }
    }

    public int port() {
        return server.getLocalPort();
    }

    public String url() {
        return "http://127.0.0.1:" + port();
    }

    public int requests() {
        return requests.get();
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : open) {
            socket.close();
        }
    }
}
