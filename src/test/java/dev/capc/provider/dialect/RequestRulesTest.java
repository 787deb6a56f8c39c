package dev.capc.provider.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.CheckedRequest;
import dev.capc.support.InputException;
import dev.capc.text.SourceText;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestRulesTest {
    static final SourceText STRICT_TOOLS = json(
            "{'tools':[{'type':'web_search'},{'type':'function','name':'book','description':'Books a van.','strict':true,'parameters':{'type':'object','properties':{'day':{'type':'string'}},'required':['day'],'additionalProperties':false}}]}");
    static final SourceText DEFERRED_TOOLS = json(
            "{'tools':[{'type':'tool_search_tool_regex_20251119','name':'tool_search_tool_regex'},{'name':'near','description':'Finds a depot.','input_schema':{'type':'object'}},{'name':'rare','description':'Seldom used.','input_schema':{'type':'object'},'defer_loading':true}]}");
    private static final SourceText NOTE = Exports.source("note.md", "Be brief.");

    private static SourceText json(String text) {
        return Exports.source("request.json", text.replace('\'', '"'));
    }

    private static CheckedRequest request(SourceText source, RequestFormat format, String model) {
        return new Exports.Target(format, model, "5m").request(Exports.ranked(source), null);
    }

    @ParameterizedTest
    @CsvSource({
        "gpt-4o,messages",
        "gpt-5.4,messages",
        "gpt-5.6-terra,input",
        "gpt-6.2-sol,input",
        "gpt-5-pro,input",
        "gpt-5.1-codex,input"
    })
    void toolsGoToTheApiThatTheModelNeeds(String model, String field) {
        assertThat(Exports.body(request(LongText.TOOLS.source(), RequestFormat.OPENAI, model))
                        .has(field))
                .isTrue();
    }

    @Test
    void aChatBodyWithToolsStaysOneOnlyIfItTurnsReasoningOff() {
        String body =
                "{'model':'gpt-5.6-terra',%s'tools':[{'type':'function','function':{'name':'ping','description':'Pings.'}}],'messages':[{'role':'user','content':'Hi'}]}";
        assertThat(Exports.body(request(
                                json(body.replace("%s", "'reasoning_effort':'none',")),
                                RequestFormat.OPENAI,
                                "gpt-5.6-terra"))
                        .has("messages"))
                .isTrue();
        JsonNode moved = Exports.body(
                request(json(body.replace("%s", "'reasoning_effort':'low',")), RequestFormat.OPENAI, "gpt-5.6-terra"));
        assertThat(moved.at("/reasoning/effort").asText()).isEqualTo("low");
        assertThat(moved.at("/tools/0/strict").toString()).isEqualTo("false");
    }

    @ParameterizedTest
    @CsvSource({
        "OPENAI,gpt-4o-2024-11-20,/model,gpt-4o-2024-11-20",
        "OPENAI,gpt-5.6,/model,gpt-5.6",
        "ANTHROPIC,claude-haiku-4-5-20251001,/model,claude-haiku-4-5-20251001",
        "GEMINI,gemini-flash-latest,/model,models/gemini-flash-latest",
        "BEDROCK,claude-sonnet-4-6,/modelId,global.anthropic.claude-sonnet-4-6",
        "BEDROCK,claude-haiku-4-5,/modelId,global.anthropic.claude-haiku-4-5-20251001-v1:0",
        "BEDROCK,eu.anthropic.claude-sonnet-4-6,/modelId,eu.anthropic.claude-sonnet-4-6"
    })
    void theIdGoesOutAsItWasGiven(RequestFormat format, String given, String field, String sent) {
        assertThat(Exports.body(request(NOTE, format, given)).at(field).asText())
                .isEqualTo(sent);
    }

    @Test
    void toolsKeepStrictBuiltInsAndDeferral() {
        for (String model : List.of("gpt-4o", "gpt-5.6-terra")) {
            JsonNode tools = Exports.body(request(STRICT_TOOLS, RequestFormat.OPENAI, model))
                    .path("tools");
            assertThat(tools.at("/0/type").asText()).isEqualTo("web_search");
            assertThat(tools.at("/1/strict").asBoolean()).isTrue();
        }
        JsonNode tools = Exports.body(request(DEFERRED_TOOLS, RequestFormat.ANTHROPIC, "claude-sonnet-4-6"))
                .path("tools");
        assertThat(tools.valueStream().map(tool -> tool.has("cache_control"))).containsExactly(false, true, false);
        assertThat(tools.at("/2/defer_loading").asBoolean()).isTrue();
        assertThat(request(DEFERRED_TOOLS, RequestFormat.BEDROCK, "claude-sonnet-4-6")
                        .warnings())
                .anyMatch(warning -> warning.contains("no defer_loading"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'name':'files.read','input_schema':{'type':'object'}}|files.read|only letters",
                "{'name':'either','input_schema':{'type':'object','anyOf':[]}}|either|anyOf at the root",
                "{'name':'ok','input_schema':{'type':'object'}}|ok|same name",
                "{'name':'list','input_schema':{'type':'array'}}|list|must have",
                "{'name':'loose','strict':true,'input_schema':{'type':'object'}}|loose|additionalProperties"
            })
    void aToolThatWouldBeRefusedIsNamedWithTheReason(String tool, String name, String reason) {
        SourceText tools = json("[{'name':'ok','description':'Fine.','input_schema':{'type':'object'}}," + tool + "]");
        for (RequestFormat format : List.of(RequestFormat.ANTHROPIC, RequestFormat.OPENAI, RequestFormat.BEDROCK)) {
            assertThat(request(tools, format, format.usualModel()).warnings())
                    .filteredOn(warning -> warning.contains("would refuse"))
                    .singleElement()
                    .asString()
                    .contains("\"" + name + "\"", reason);
        }
    }

    @Test
    void settingsThatAreRefusedOrCostMoreArePointedOut() {
        assertThat(request(
                                json(
                                        "{'system':'Be brief.','temperature':0.2,'inference_geo':'us','speed':'ludicrous','messages':[{'role':'user','content':'Hi'}]}"),
                                RequestFormat.ANTHROPIC,
                                "claude-opus-5")
                        .warnings()
                        .toString())
                .contains(
                        "refuses a set temperature",
                        "inference_geo=us, which is billed at 1.1 times",
                        "speed=ludicrous, for which no rate");
    }

    @Test
    void whatCannotBeConvertedIsRefusedAndNotDropped() {
        SourceText image = json(
                "{'system':'Be brief.','messages':[{'role':'user','content':[{'type':'image','source':{'type':'base64','media_type':'image/png','data':'AA=='}}]}]}");
        assertThatThrownBy(() -> request(image, RequestFormat.GEMINI, "gemini-3.6-flash"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("request.json", "an image or file at messages[0].content[0]");
    }
}
