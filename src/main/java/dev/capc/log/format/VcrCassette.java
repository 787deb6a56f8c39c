package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import dev.capc.log.wire.HttpCalls;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.PackedBodies;
import dev.capc.log.wire.ReplySummary;
import dev.capc.support.io.JsonFields;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The recordings that VCR libraries for Python, Ruby and Go make of a test's HTTP calls. */
final class VcrCassette implements LogFormat {
    @Override
    public String label() {
        return "VCR cassette";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("interactions", "request"), List.of("http_interactions", "request"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        JsonNode request = record.path("request");
        return request.has("uri") || (request.has("method") && request.has("url"));
    }

    @Override
    public void read(JsonNode interaction, Sink sink) {
        JsonNode request = interaction.path("request");
        JsonNode response = interaction.path("response");
        String url = JsonFields.text(request, "uri", "url");

        // The date is the only header that is looked at.
        JsonNode date = JsonFields.first(response.path("headers"), "Date", "date");
        JsonNode status = JsonFields.first(response, "status", "status_code", "code");
        HttpCalls.read(
                request.path("method").asText("POST"),
                url,
                status.path("code").asInt(status.asInt(response.path("code").asInt())),
                () -> request.has("parsed_body") ? request.path("parsed_body") : HttpCalls.requestBody(body(request)),
                () -> response.has("parsed_body")
                        ? ReplySummary.of(response.path("parsed_body"))
                        : ReplySummary.of(body(response)),
                exchange -> exchange.at(
                        interaction.has("recorded_at")
                                ? interaction.path("recorded_at")
                                : date.isArray() ? date.path(0) : date),
                sink);
    }

    private static byte[] body(JsonNode message) {
        JsonNode body = JsonFields.first(message, "body", "content");
        if (body.hasNonNull("base64_string")) {
            return PackedBodies.base64(body.path("base64_string").asText());
        }
        JsonNode content = body.has("string") ? body.path("string") : body;
        return content instanceof BinaryNode binary
                ? binary.binaryValue()
                : (content.isContainerNode() ? content.toString() : content.asText(""))
                        .getBytes(StandardCharsets.UTF_8);
    }
}
