package dev.capc.log.format.trace;

import static dev.capc.provider.usage.TokenCounts.count;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.LoggedCall;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogEntry;
import dev.capc.log.wire.LogFormat;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** OpenTelemetry spans in OTLP JSON or as an SDK prints them, with GenAI, OpenInference, AI SDK or Claude Code names. */
public final class OpenTelemetryLog implements LogFormat {
    private static final String[] INPUT = {
        "gen_ai.usage.input_tokens",
        "gen_ai.usage.prompt_tokens",
        "llm.token_count.prompt",
        "ai.usage.inputTokens",
        "ai.usage.promptTokens"
    };
    private static final String[] OUTPUT = {
        "gen_ai.usage.output_tokens",
        "gen_ai.usage.completion_tokens",
        "llm.token_count.completion",
        "ai.usage.outputTokens",
        "ai.usage.completionTokens"
    };
    /** The conventions that define these names also say that input includes them. */
    private static final String[] READ = {
        "gen_ai.usage.cache_read.input_tokens",
        "llm.token_count.prompt_details.cache_read",
        "ai.usage.inputTokenDetails.cacheReadTokens"
    };

    private static final String[] WRITTEN = {
        "gen_ai.usage.cache_write.input_tokens",
        "gen_ai.usage.cache_creation.input_tokens",
        "llm.token_count.prompt_details.cache_write",
        "ai.usage.inputTokenDetails.cacheWriteTokens"
    };
    /** Names that emitters made up, with either meaning of input. */
    private static final String[] OTHER_READ = {
        "gen_ai.usage.cache_read_input_tokens",
        "gen_ai.usage.cache_read_tokens",
        "gen_ai.usage.cached_tokens",
        "gen_ai.usage.input_tokens.cached",
        "gen_ai.usage.details.cache_read_tokens",
        "gen_ai.usage.details.cache_read_input_tokens",
        "ai.usage.cachedInputTokens"
    };

    private static final String[] OTHER_WRITTEN = {
        "gen_ai.usage.cache_creation_input_tokens",
        "gen_ai.usage.cache_write_input_tokens",
        "gen_ai.usage.cache_write_tokens",
        "gen_ai.usage.cache_creation_tokens",
        "gen_ai.usage.input_tokens.cache_write",
        "gen_ai.usage.details.cache_write_tokens",
        "gen_ai.usage.details.cache_creation_input_tokens"
    };
    private static final Pattern ROUND_CALLS = Pattern.compile(
            "(?i)agent|chain|tool|invoke_agent|invoke_workflow|execute_tool|ai\\.(generate|stream)(Text|Object)");

    @Override
    public String label() {
        return "OpenTelemetry";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(
                List.of("resourceSpans"),
                List.of("resource_spans"),
                List.of("scopeSpans"),
                List.of("resourceLogs"),
                List.of("span_id", "attributes"),
                List.of("spanId", "attributes"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return !scopes(record).isMissingNode()
                || (record.has("attributes")
                        && (record.has("spanId")
                                || record.has("span_id")
                                || record.path("context").has("span_id")));
    }

    private static JsonNode scopes(JsonNode record) {
        return JsonFields.first(record, "scopeSpans", "scope_spans", "instrumentationLibrarySpans", "scopeLogs");
    }

    @Override
    public void read(JsonNode record, Sink sink) {
        if (scopes(record).isMissingNode()) {
            span(record, sink);
        }
        for (JsonNode scope : scopes(record)) {
            sink.each(scope.path("spans"), span -> span(span, sink));
            sink.each(
                    scope.path("logRecords"),
                    event -> claudeCode(attributes(event.path("attributes")), event.path("timeUnixNano"), sink));
        }
    }

    /** Claude Code has names of its own, and may report one call both as a span and as an event. */
    private static boolean claudeCode(JsonNode values, JsonNode time, Sink sink) {
        if (!values.has("input_tokens") || !values.has("cache_read_tokens")) {
            return false;
        }
        TokenCounts counts = new TokenCounts(
                count(values, "input_tokens"),
                count(values, "cache_read_tokens"),
                count(values, "cache_creation_tokens"),
                0,
                count(values, "output_tokens"),
                TokenCounts.Input.WITHOUT_CACHED);
        sink.add(new Exchange(counts.response(JsonFields.text(values, "model", "gen_ai.request.model"))
                        .put("speed", values.path("speed").asText().equals("fast") ? "fast" : ""))
                .id(JsonFields.text(values, "request_id"))
                .at(time)
                .conversation(JsonFields.text(values, "session.id"))
                .stated(values.path("cost_usd")));
        return true;
    }

    @Override
    public List<LoggedCall> settle(List<LogEntry> entries, Map<String, String> parents) {
        return NestedSpans.settle(entries, parents);
    }

    private static void span(JsonNode span, Sink sink) {
        JsonNode ids = span.has("context") ? span.path("context") : span;
        String trace = JsonFields.text(ids, "traceId", "trace_id");
        String own = JsonFields.text(ids, "spanId", "span_id");
        String node = own.isEmpty() ? "" : trace + "/" + own;
        String parent = JsonFields.text(span, "parentSpanId", "parent_span_id", "parent_id");
        if (!parent.isEmpty()) {
            sink.link(node, trace + "/" + parent);
        }
        JsonNode values = attributes(span.path("attributes"));
        String kind = JsonFields.text(values, "openinference.span.kind", "gen_ai.operation.name", "ai.operationId");
        JsonNode start = JsonFields.first(span, "startTimeUnixNano", "start_time_unix_nano", "start_time", "startTime");
        if (claudeCode(values, start, sink) || JsonFields.first(values, INPUT).isMissingNode()) {
            return;
        }
        String model = JsonFields.text(
                values,
                "gen_ai.response.model",
                "llm.model_name",
                "gen_ai.request.model",
                "ai.response.model",
                "ai.model.id",
                "embedding.model_name");
        JsonNode answer = JsonFields.embedded(values.path("output.value"));
        String id = JsonFields.first(values, "gen_ai.response.id", "ai.response.id")
                .asText(answer.path("id").asText(""));
        ObjectNode response = counts(values, model)
                .response(model)
                .put(
                        "service_tier",
                        JsonFields.first(values, "openai.response.service_tier", "gen_ai.openai.response.service_tier")
                                .asText(answer.path("service_tier").asText("")));
        // The provider's own account settles what input means, and the lifetime of writes.
        if (answer.path("usage").has("cache_creation_input_tokens")) {
            response.set("usage", answer.path("usage"));
        }
        sink.add(new Exchange(response)
                .request(request(values, model))
                .id(id.isEmpty() ? node : id)
                .requestId(trace)
                .node(node)
                .at(start)
                .conversation(JsonFields.text(values, "gen_ai.conversation.id", "session.id"))
                .role(ROUND_CALLS.matcher(kind).matches() ? LogEntry.Role.SUMMARY : LogEntry.Role.CALL)
                .stated(JsonFields.first(values, "llm.cost.total", "gen_ai.usage.cost", "operation.cost")));
    }

    private static TokenCounts counts(JsonNode values, String model) {
        boolean conventional = count(values, READ) + count(values, WRITTEN) > 0;
        TokenCounts.Input kind = conventional || !TokenCounts.countedApartBy(model)
                ? TokenCounts.Input.WITH_CACHED
                : TokenCounts.Input.PROBABLY_WITH_CACHED;
        JsonNode metadata =
                JsonFields.embedded(values.path("ai.response.providerMetadata")).path("anthropic");
        if (!conventional && metadata.has("cacheCreationInputTokens")) {
            kind = TokenCounts.Input.WITHOUT_CACHED;
        }
        return new TokenCounts(
                        count(values, INPUT),
                        Math.max(count(values, READ), count(values, OTHER_READ)),
                        Math.max(
                                Math.max(count(values, WRITTEN), count(values, OTHER_WRITTEN)),
                                count(metadata, "cacheCreationInputTokens")),
                        longWritten(values),
                        count(values, OUTPUT),
                        kind)
                .checkedAgainst(
                        count(values, "gen_ai.usage.total_tokens", "llm.token_count.total", "llm.usage.total_tokens"));
    }

    /** No convention names these, so each emitter puts the provider's own name after a prefix of its own. */
    private static double longWritten(JsonNode values) {
        return values.propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> name.endsWith("ephemeral_1h_input_tokens") || name.endsWith("ttl_12h_tokens"))
                .mapToDouble(name -> count(values, name))
                .max()
                .orElse(0);
    }

    private static JsonNode request(JsonNode values, String model) {
        JsonNode input =
                JsonFields.first(values, "input.value", "gen_ai.input.messages", "ai.prompt.messages", "gen_ai.prompt");
        JsonNode system = JsonFields.first(values, "gen_ai.system_instructions");
        JsonNode tools = JsonFields.embedded(values.path("gen_ai.tool.definitions"));
        JsonNode body = TracedRequest.of(
                JsonFields.embedded(input),
                JsonFields.embedded(system).isArray() ? JsonFields.embedded(system) : system,
                tools,
                model);
        if (!body.isMissingNode()) {
            return body;
        }
        ArrayNode messages = Json.MAPPER.createArrayNode();
        for (String form : List.of("llm.input_messages.%d.message.", "gen_ai.prompt.%d.")) {
            for (int i = 0; values.has(form.formatted(i) + "role"); i++) {
                String at = form.formatted(i);
                messages.addObject()
                        .put("role", values.path(at + "role").asText())
                        .put(
                                "content",
                                JsonFields.text(values, at + "content", at + "contents.0.message_content.text"));
            }
        }
        return TracedRequest.of(messages, MissingNode.getInstance(), tools, model);
    }

    /** OTLP lists attributes as keys with typed values. */
    private static JsonNode attributes(JsonNode listed) {
        if (!listed.isArray()) {
            return listed;
        }
        ObjectNode values = Json.object();
        listed.forEach(attribute -> values.set(attribute.path("key").asText(), value(attribute.path("value"))));
        return values;
    }

    private static JsonNode value(JsonNode typed) {
        if (typed.has("kvlistValue")) {
            return attributes(typed.path("kvlistValue").path("values"));
        }
        if (typed.has("arrayValue")) {
            return Json.MAPPER
                    .createArrayNode()
                    .addAll(typed.path("arrayValue")
                            .path("values")
                            .valueStream()
                            .map(OpenTelemetryLog::value)
                            .toList());
        }
        return typed.isObject() ? typed.valueStream().findFirst().orElse(MissingNode.getInstance()) : typed;
    }
}
