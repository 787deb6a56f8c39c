package dev.capc.provider.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.Request;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.SharedData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RoundTripTest {
    private static final Model MODEL = Catalogue.builtIn().require("claude-sonnet-4-6");

    static Stream<String> toolLoops() {
        return Stream.of("""
            {"model":"claude-sonnet-4-6","max_tokens":9,"metadata":{"user_id":"u"},"system":"Be brief.",
             "tools":[{"name":"b","input_schema":{"type":"object"}},{"name":"a","input_schema":{"type":"object"}}],
             "messages":[{"role":"user","content":"Go"},
              {"role":"assistant","content":[{"type":"tool_use","id":"t","name":"a","input":{"x":1}}]},
              {"role":"user","content":[{"type":"tool_result","tool_use_id":"t","content":[{"type":"text","text":"Done"}]}]}]}
            """, """
            {"model":"gpt-4o","seed":3,"tools":[{"type":"function","function":{"name":"b"}},{"type":"function","function":{"name":"a"}}],
             "messages":[{"role":"system","content":"Be brief."},{"role":"user","content":"Go"},
              {"role":"assistant","tool_calls":[{"id":"t","type":"function","function":{"name":"a","arguments":"{}"}}]},
              {"role":"tool","tool_call_id":"t","content":"Done"}]}
            """, """
            {"model":"gpt-4o","instructions":"Be brief.","tools":[{"type":"function","name":"b"},{"type":"function","name":"a"}],
             "input":[{"role":"user","content":"Go"},{"type":"function_call","call_id":"t","name":"a","arguments":"{}"},
              {"type":"function_call_output","call_id":"t","output":"Done"}]}
            """, """
            {"modelId":"m","system":[{"text":"Be brief."},{"cachePoint":{"type":"default"}}],
             "toolConfig":{"tools":[{"toolSpec":{"name":"b","inputSchema":{"json":{}}}},{"toolSpec":{"name":"a","inputSchema":{"json":{}}}}]},
             "messages":[{"role":"user","content":[{"text":"Go"}]},
              {"role":"assistant","content":[{"toolUse":{"toolUseId":"t","name":"a","input":{}}}]},
              {"role":"user","content":[{"toolResult":{"toolUseId":"t","content":[{"text":"Done"}]}}]}]}
            """, """
            {"systemInstruction":{"parts":[{"text":"Be brief."}]},"tools":[{"functionDeclarations":[{"name":"b"},{"name":"a"}]}],
             "contents":[{"role":"user","parts":[{"text":"Go"}]},{"role":"model","parts":[{"functionCall":{"name":"a","args":{}}}]},
              {"role":"user","parts":[{"functionResponse":{"name":"a","response":{"r":"Done"}}}]}]}
            """);
    }

    private static JsonNode write(Request request) {
        return Dialects.of(request.api()).write(request, MODEL);
    }

    @ParameterizedTest
    @MethodSource("toolLoops")
    void changesAreWrittenAndToolCallsStay(String json) {
        JsonNode body = Json.parse("body", json);
        Request request = Dialects.parse(body);
        assertThat(write(request)).hasToString(body.toString());

        List<Block> blocks = new ArrayList<>(request.blocks());
        Collections.swap(blocks, 0, 1);
        blocks.set(2, blocks.get(2).withText("Be kind."));
        blocks.set(5, blocks.get(5).withText("Cleared"));
        blocks.add(Block.user(BlockText.of("It is noon.")));
        List<Block> again = Dialects.parse(write(request.withBlocks(blocks))).blocks();

        assertThat(again).hasSize(7);
        assertThat(again.subList(0, 5))
                .extracting(Block::content)
                .isEqualTo(blocks.subList(0, 5).stream().map(Block::content).toList());
        assertThat(again.get(5).text()).contains("Cleared");
        assertThat(again.get(5).identity()).isEqualTo(blocks.get(5).identity());
        assertThat(again.get(6).text()).isEqualTo("It is noon.");
    }

    @Test
    void everyRecordedRequestComesBackUnchanged() {
        List<JsonNode> bodies = Stream.concat(
                        SharedData.files("recorded-calls/sessions", ".jsonl").stream(),
                        Stream.of(SharedData.path("recorded-calls/token-counts.jsonl")))
                .flatMap(file -> Json.records("calls", UserFiles.text(file)).stream())
                .map(line -> line.path("request"))
                .toList();
        assertThat(bodies).hasSize(271 + 111);
        for (JsonNode body : bodies) {
            Request request = Dialects.parse(body);
            assertThat(write(request)).hasToString(body.toString());

            Request edited = request.map(block -> block.kind() == Block.Kind.TOOL_RESULT || block.isUserText()
                    ? block.withText("Other words").withMarker(null)
                    : block.withMarker(null));
            assertThat(Dialects.parse(write(edited)).blocks()).isEqualTo(edited.blocks());
        }
    }
}
