package dev.capc.measure;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import javax.net.ServerSocketFactory;

/** Turns off Nagle's algorithm, which would hold each of thousands of small replies back for 40 ms. */
final class PromptSockets extends ServerSocketFactory {
    private static final String UNBOUND_ONLY = "The mock server binds its socket itself";

    @Override
    public ServerSocket createServerSocket() throws IOException {
        return new ServerSocket() {
            @Override
            public Socket accept() throws IOException {
                Socket socket = super.accept();
                socket.setTcpNoDelay(true);
                return socket;
            }
        };
    }

    @Override
    public ServerSocket createServerSocket(int port) {
        throw new UnsupportedOperationException(UNBOUND_ONLY);
    }

    @Override
    public ServerSocket createServerSocket(int port, int backlog) {
        throw new UnsupportedOperationException(UNBOUND_ONLY);
    }

    @Override
    public ServerSocket createServerSocket(int port, int backlog, InetAddress address) {
        throw new UnsupportedOperationException(UNBOUND_ONLY);
    }
}
