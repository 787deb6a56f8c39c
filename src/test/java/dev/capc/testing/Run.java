package dev.capc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cli.Cli;
import dev.capc.cli.Terminal;
import dev.capc.support.io.Json;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;

/** One command, run in this process. */
public record Run(int exit, String out, String err) {
    public static Run capc(Object... args) {
        return capcWith(Map.of(), "", args);
    }

    public static Run capcWith(Map<String, String> environment, String input, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Cli.run(
                new Terminal(
                        new BufferedReader(new StringReader(input)),
                        new PrintWriter(out),
                        new PrintWriter(err),
                        environment),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(exit, out.toString(), err.toString());
    }

    public JsonNode json() {
        assertThat(exit).as(err).isZero();
        return Json.parse("stdout", out);
    }

    /** Bad input gives exit 2, nothing on stdout, and one line on stderr. */
    public void assertRefused(String... mentions) {
        assertThat(exit).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err.lines()).hasSize(1);
        assertThat(err).contains(mentions);
    }
}
