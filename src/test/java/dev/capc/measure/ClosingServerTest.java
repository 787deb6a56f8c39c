package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.testing.Run;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClosingServerTest {
    private static final String REPLY =
            "{\"content\":[],\"usage\":{\"input_tokens\":9,\"cache_read_input_tokens\":2000,\"output_tokens\":1}}";

    @Test
    void aServerThatClosesAfterEachReplyLosesNoCall(@TempDir Path folder) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            Thread serving = new Thread(() -> serve(server));
            serving.setDaemon(true);
            serving.start();
            Run run = Run.capc(
                    "probe",
                    "--base-url",
                    "http://127.0.0.1:" + server.getLocalPort(),
                    "--sizes",
                    "2k",
                    "--calls",
                    4,
                    "--trials",
                    1,
                    "--yes",
                    "--log",
                    folder.resolve("run.jsonl"));
            assertThat(run.exit()).as(run.err()).isZero();
        }
        assertThat(Files.readAllLines(folder.resolve("run.jsonl")))
                .hasSizeGreaterThan(4)
                .noneMatch(line -> line.contains("unconfirmed"));
    }

    private static void serve(ServerSocket server) {
        while (!server.isClosed()) {
            try (Socket client = server.accept()) {
                BufferedReader in =
                        new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.ISO_8859_1));
                long length = 0;
                for (String line = in.readLine(); !line.isEmpty(); line = in.readLine()) {
                    length = line.startsWith("Content-Length: ") ? Long.parseLong(line.substring(16)) : length;
                }
                in.skip(length);
                client.getOutputStream()
                        .write(("HTTP/1.0 200 OK\r\nContent-Length: " + REPLY.length() + "\r\n\r\n" + REPLY)
                                .getBytes(StandardCharsets.UTF_8));
            } catch (IOException closed) {
                return;
            }
        }
    }
}
