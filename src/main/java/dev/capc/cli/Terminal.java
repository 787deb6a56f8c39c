package dev.capc.cli;

import dev.capc.support.io.Json;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** A command's surroundings. Results go to {@code out} and messages to {@code err}, both as UTF-8. */
public record Terminal(BufferedReader in, PrintWriter out, PrintWriter err, Map<String, String> environment) {
    public static Terminal system() {
        return new Terminal(
                new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)),
                new PrintWriter(System.out, false, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                System.getenv());
    }

    /** One line on stderr. */
    public void note(String message) {
        err.println("capc: " + message.replaceAll("\\s*\\R\\s*|\\p{Cc}", " "));
    }

    public void json(Object result) {
        out.print(Json.pretty(result) + "\n");
    }
}
