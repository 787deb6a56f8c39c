package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a reply says.
 *
 * @param tools the names of the tools that it called
 * @param cutOff whether it ran into the output limit
 */
public record ModelAnswer(String text, List<String> tools, boolean cutOff) {
    static ModelAnswer of(Stream<JsonNode> texts, Stream<JsonNode> calls, boolean cutOff) {
        return new ModelAnswer(
                texts.map(block -> block.isTextual()
                                ? block.asText()
                                : block.path("text").asText(""))
                        .collect(Collectors.joining()),
                calls.filter(JsonNode::isObject)
                        .map(call -> call.path("name").asText())
                        .toList(),
                cutOff);
    }

    static Stream<JsonNode> ofType(JsonNode blocks, String type) {
        return blocks.valueStream().filter(block -> block.path("type").asText().equals(type));
    }
}
