package dev.capc.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Small logs, and what {@code capc replay} makes of them. Their JSON is written with single quotes. */
abstract class Bills {
    @TempDir
    Path folder;

    static String json(String text) {
        return text.replace('\'', '"');
    }

    static String quoted(String text) {
        return TextNode.valueOf(json(text)).toString();
    }

    Path file(String name, String... lines) {
        Path file = folder.resolve(name);
        UserFiles.write(file, json(String.join("\n", lines)) + "\n");
        return file;
    }

    Path har(String... entries) {
        return file("calls.har", "{'log': {'entries': [" + String.join(",", entries) + "]}}");
    }

    static String entry(int second, String method, String url, String request, String reply) {
        return "{'startedDateTime': '2026-12-01T10:00:%02dZ', 'request': {'method': '%s', 'url': '%s', 'postData': {'text': %s}}, 'response': {'status': 200, 'content': {'text': %s}}}"
                .formatted(second, method, url, quoted(request), quoted(reply));
    }

    /** Returns the warnings. The total is checked too, so that nothing is simulated on top of the bill. */
    static String assertBill(int calls, double perMillion, Object... arguments) {
        Run run = Run.capc(Stream.concat(Stream.of("replay", "--json"), Stream.of(arguments))
                .toArray());
        JsonNode result = run.json();
        assertThat(result.at("/billed/calls").asInt()).as(run.err()).isEqualTo(calls);
        assertThat(result.at("/billed/cost").asDouble()).as(run.err()).isCloseTo(perMillion / 1e6, within(1e-9));
        assertThat(result.at("/total/cost").asDouble()).isCloseTo(perMillion / 1e6, within(1e-9));
        return run.err();
    }
}
