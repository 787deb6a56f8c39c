package dev.capc.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** The same calls, written as each kind of log would write them. */
final class LogSamples {
    /** Sonnet 4.6 on its own API. */
    record Call(int number, int second, int plain, int read, int written, int output) {
        String time() {
            return Bodies.START.plusSeconds(second).toString();
        }

        int prompt() {
            return plain + read + written;
        }

        double dollars() {
            return (plain * 3 + read * 0.3 + written * 3.75 + output * 15) / 1e6;
        }

        String usage() {
            return "{'input_tokens':%d,'cache_read_input_tokens':%d,'cache_creation_input_tokens':%d,'output_tokens':%d}"
                    .formatted(plain, read, written, output);
        }

        String message() {
            return "{'id':'msg_%d','model':'%s','usage':%s}".formatted(number, Bodies.SONNET, usage());
        }
    }

    enum Kind {
        NATIVE,
        CLAUDE_CODE,
        LITELLM,
        OPEN_TELEMETRY,
        LANGFUSE,
        BEDROCK,
        CLOUDWATCH,
        AI_SDK,
        LANGCHAIN,
        HAR_ENTRY,
        CASSETTE_ENTRY
    }

    private LogSamples() {}

    /** Some share an instant, and some come after a pause. */
    static List<Call> calls(Random random, int count) {
        List<Call> calls = new ArrayList<>();
        int second = 0;
        int cached = 5000;
        for (int i = 0; i < count; i++) {
            int gap = List.of(0, 20, 45, 700, 40_000).get(random.nextInt(5));
            int added = 50 + random.nextInt(500);
            second += gap;
            int read = i == 0 || gap > 300 ? 0 : cached;
            cached += added;
            calls.add(new Call(i, second, 1 + random.nextInt(30), read, cached - read, 10 + random.nextInt(400)));
        }
        return calls;
    }

    /** One call's records, which may be several. */
    static List<JsonNode> records(Kind kind, Call call) {
        String request = Bodies.body(
                        Bodies.SONNET,
                        List.of(Bodies.marked((call.number % 4 == 3 ? "Call " + call.number : "")
                                + Bodies.words(call.prompt() * 100 / 108, 1))),
                        Bodies.text("Why?"))
                .toString();
        String model = Bodies.SONNET;
        return switch (kind) {
            case NATIVE -> json("{'timestamp':'%s','request':%s,'response':%s}", call.time(), request, call.message());
            case CLAUDE_CODE ->
                Stream.of(call.message().replaceFirst("'output_tokens':\\d+", "'output_tokens':1"), call.message())
                        .flatMap(message -> json(
                                "{'type':'assistant','sessionId':'s','requestId':'r%d','timestamp':'%s','message':%s}",
                                call.number, call.time(), message)
                                .stream())
                        .toList();
            case LITELLM ->
                json(
                        "{'request_id':'r%d','model':'%s','startTime':'%s','prompt_tokens':%d,'completion_tokens':%d,'metadata':{'usage_object':{'prompt_tokens_details':{'cached_tokens':%d,'cache_creation_tokens':%d}}}}",
                        call.number, model, call.time(), call.prompt(), call.output, call.read, call.written);
            case OPEN_TELEMETRY ->
                List.of(span(call, "agent", "", "invoke_agent"), span(call, "chat", "agent", "chat"));
            case LANGFUSE ->
                json(
                        "{'id':'o%d','traceId':'t','type':'GENERATION','startTime':'%s','model':'%s','usageDetails':{'input':%d,'input_cache_read':%d,'input_cache_creation':%d,'output':%d,'total':%d}}",
                        call.number,
                        call.time(),
                        model,
                        call.plain,
                        call.read,
                        call.written,
                        call.output,
                        call.prompt() + call.output);
            case BEDROCK ->
                json(
                        "{'schemaType':'ModelInvocationLog','requestId':'r%d','timestamp':'%s','operation':'Converse','modelId':'global.anthropic.%s','input':{'inputTokenCount':%d,'cacheReadInputTokenCount':%d,'cacheWriteInputTokenCount':%d},'output':{'outputTokenCount':%d}}",
                        call.number, call.time(), model, call.plain, call.read, call.written, call.output);
            case CLOUDWATCH ->
                List.of(Json.object()
                        .put("logStreamName", "aws/bedrock")
                        .put("message", records(Kind.BEDROCK, call).get(0).toString()));
            case AI_SDK ->
                json(
                        "{'response':{'id':'m%d','modelId':'%s','timestamp':'%s'},'usage':{'inputTokens':%d,'inputTokenDetails':{'cacheReadTokens':%d,'cacheWriteTokens':%d},'outputTokens':%d}}",
                        call.number, model, call.time(), call.prompt(), call.read, call.written, call.output);
            case LANGCHAIN ->
                json(
                        "{'id':'run-%d','timestamp':'%s','response_metadata':{'model_name':'%s'},'usage_metadata':{'input_tokens':%d,'output_tokens':%d,'input_token_details':{'cache_read':%d,'cache_creation':%d}}}",
                        call.number, call.time(), model, call.prompt(), call.output, call.read, call.written);
            case HAR_ENTRY ->
                json(
                        "{'startedDateTime':'%s','request':{'method':'POST','url':'https://example.com/v1/messages','postData':{'text':'%s'}},'response':{'status':200,'content':{'encoding':'base64','text':'%s'}}}",
                        call.time(),
                        packed(request),
                        packed(Bodies.json(call.message()).toString()));
            case CASSETTE_ENTRY ->
                json(
                        "{'recorded_at':'%s','request':{'method':'post','uri':'https://example.com/v1/messages','parsed_body':%s},'response':{'status':{'code':200},'body':{'base64_string':'%s'}}}",
                        call.time(), request, packed(Bodies.json(call.message()).toString()));
        };
    }

    private static JsonNode span(Call call, String id, String parent, String operation) {
        ObjectNode span = Json.object()
                .put("traceId", "t" + call.number)
                .put("spanId", id)
                .put("parentSpanId", parent)
                .put("startTimeUnixNano", Bodies.START.getEpochSecond() + call.second + "000000000");
        ArrayNode attributes = span.putArray("attributes");
        Map.of(
                        "operation.name",
                        operation,
                        "request.model",
                        Bodies.SONNET,
                        "usage.input_tokens",
                        call.prompt(),
                        "usage.cache_read.input_tokens",
                        call.read,
                        "usage.cache_creation.input_tokens",
                        call.written,
                        "usage.output_tokens",
                        call.output)
                .forEach((key, value) -> attributes
                        .addObject()
                        .put("key", "gen_ai." + key)
                        .putObject("value")
                        .put(value instanceof String ? "stringValue" : "intValue", value.toString()));
        return json("{'resourceSpans':[{'scopeSpans':[{'spans':[%s]}]}]}", span).get(0);
    }

    private static List<JsonNode> json(String form, Object... values) {
        return List.of(Bodies.json(String.format(Locale.ROOT, form, values)));
    }

    static String packed(String text) {
        return Base64.getEncoder().encodeToString(gzip(text.getBytes(StandardCharsets.UTF_8)));
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
