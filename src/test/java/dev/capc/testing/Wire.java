package dev.capc.testing;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One end of an HTTP/1 connection, with nothing added or mended. No read waits for longer than a minute. */
public final class Wire implements AutoCloseable {
    private final Socket socket;
    private final InputStream in;

    Wire(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(60_000);
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
    }

    public static Wire to(int port) throws IOException {
        return new Wire(new Socket("127.0.0.1", port));
    }

    public Wire send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
        return this;
    }

    public Wire head(String startLine, String... headers) throws IOException {
        return send(Stream.concat(Stream.of(startLine), Stream.of(headers))
                .collect(Collectors.joining("\r\n", "", "\r\n\r\n"))
                .getBytes(StandardCharsets.ISO_8859_1));
    }

    public Wire message(String startLine, byte[] body, String... headers) throws IOException {
        return head(
                        startLine,
                        Stream.concat(Stream.of(headers), Stream.of("Content-Length: " + body.length))
                                .toArray(String[]::new))
                .send(body);
    }

    public Wire post(String path, String body, String... headers) throws IOException {
        return message(
                "POST " + path + " HTTP/1.1",
                body.getBytes(StandardCharsets.UTF_8),
                Stream.concat(Stream.of("Host: 127.0.0.1:" + socket.getPort()), Stream.of(headers))
                        .toArray(String[]::new));
    }

    public Wire json(int status, String body, String... headers) throws IOException {
        return message(
                "HTTP/1.1 " + status + " Status",
                body.getBytes(StandardCharsets.UTF_8),
                Stream.concat(Stream.of("Content-Type: application/json"), Stream.of(headers))
                        .toArray(String[]::new));
    }

    public Wire beginStream() throws IOException {
        return head("HTTP/1.1 200 OK", "Content-Type: text/event-stream", "Transfer-Encoding: chunked");
    }

    /** An empty one ends the body. */
    public Wire chunk(String text) throws IOException {
        return send((Integer.toHexString(text.getBytes(StandardCharsets.UTF_8).length) + "\r\n" + text + "\r\n")
                .getBytes(StandardCharsets.UTF_8));
    }

    public HttpMessage readHead() throws IOException {
        String start = line();
        List<String> headers = new ArrayList<>();
        for (String line = line(); !line.isEmpty(); line = line()) {
            headers.add(line);
        }
        return new HttpMessage(start, headers, new byte[0]);
    }

    public HttpMessage read() throws IOException {
        return readBody(readHead());
    }

    public HttpMessage readBody(HttpMessage head) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        if (head.header("Transfer-Encoding").equals("chunked")) {
            for (byte[] chunk = readChunk(); chunk.length > 0; chunk = readChunk()) {
                body.writeBytes(chunk);
            }
        } else if (!head.header("Content-Length").isEmpty()) {
            body.writeBytes(exactly(Integer.parseInt(head.header("Content-Length"))));
        }
        return new HttpMessage(head.startLine(), head.headers(), body.toByteArray());
    }

    public byte[] readChunk() throws IOException {
        String size = line();
        // A sender may keep a chunk's line end back until the next chunk.
        byte[] chunk = exactly(Integer.parseInt(size.isEmpty() ? line() : size, 16));
        if (chunk.length == 0) {
            line();
        }
        return chunk;
    }

    /** Waits for the other end to close, and passes over whatever it sends first. */
    public void awaitHangUp() throws IOException {
        try {
            in.transferTo(OutputStream.nullOutputStream());
        } catch (SocketException reset) {
            // That is a hang-up too.
        }
    }

    private byte[] exactly(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return bytes;
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException();
            }
            line.append((char) c);
        }
        return line.substring(0, line.length() - 1);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
