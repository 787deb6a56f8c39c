package dev.capc.measure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.measure.api.ApiKey;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.Endpoint;
import dev.capc.measure.api.HttpTransport;
import dev.capc.measure.api.Pacer;
import dev.capc.measure.api.Transport;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.RunLog;
import dev.capc.pricing.Model;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;

/**
 * A provider on loopback that speaks every dialect. It shares no code with the simulator: it counts four characters to
 * a token, and misses every other one of the first ten repeats of a prefix under its hidden threshold.
 */
public final class FakeProvider implements AutoCloseable {
    public static final String KEY = "sk-test-0123456789abcdef";

    public final List<RecordedRequest> requests = new CopyOnWriteArrayList<>();
    public volatile int threshold;
    public volatile int minimum;
    public volatile boolean reportsCache = true;
    public volatile boolean trimsEdges;

    /** Output tokens that the model spends before it answers. A lower limit cuts the reply off. */
    public volatile int reasoning;

    /** Changes each reply before it is sent. */
    public volatile Consumer<ObjectNode> amend = reply -> {};

    /** The reply's text for a prompt; one that starts with "!" is a list of tools to call. */
    public volatile UnaryOperator<String> answer = prompt -> "OK";

    private final MockWebServer server = new MockWebServer();
    private final Map<Integer, MockResponse> scripted = new ConcurrentHashMap<>();
    private final Map<String, Integer> seen = new ConcurrentHashMap<>();

    public FakeProvider() {
        server.setDispatcher(new Dispatcher() {
            @Override
            public MockResponse dispatch(RecordedRequest request) {
                requests.add(request);
                MockResponse special = scripted.get(requests.size());
                return special != null
                        ? special
                        : json(200, reply(request).toString()).build();
            }
        });
        server.setServerSocketFactory(new PromptSockets());
        try {
            server.start(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String url() {
        return "http://127.0.0.1:" + server.getPort();
    }

    public Transport transport(Model model, double timeoutSeconds) {
        return new HttpTransport(
                Endpoint.of(model, new Connection(url(), "", timeoutSeconds)), ApiKey.of(KEY, "the test"), Map.of());
    }

    public Caller caller(Model model, Pacer pacer) {
        return new Caller(transport(model, 30), RunLog.fresh(null, "plan"), 1000, pacer, Progress.NONE);
    }

    /** @param number of the request, from 1 */
    public void script(int number, MockResponse.Builder response) {
        scripted.put(number, response.build());
    }

    public static MockResponse.Builder json(int status, String body) {
        return new MockResponse.Builder()
                .code(status)
                .addHeader("content-type", "application/json")
                .body(body);
    }

    public static MockResponse.Builder error(int status, String type, String message) {
        ObjectNode body = Json.object().put("type", "error");
        body.putObject("error").put("type", type).put("message", message);
        return json(status, body.toString());
    }

    public static String body(RecordedRequest request) {
        return Objects.requireNonNull(request.getBody()).utf8();
    }

    private ObjectNode reply(RecordedRequest request) {
        JsonNode body = Json.parse("request", body(request));
        String path = request.getUrl().encodedPath();
        JsonNode messages = body.path(body.has("input") ? "input" : body.has("contents") ? "contents" : "messages");
        boolean chat = path.matches(".*(/chat/completions|/responses|:generateContent)");
        String system = text(
                body.has("contents")
                        ? body.at("/systemInstruction/parts")
                        : chat && messages.size() > 1 ? messages.at("/0/content") : body.path("system"));
        String prefix =
                (body.has("tools") ? body.path("tools").toString() : "") + (trimsEdges ? system.strip() : system);
        String user = text(messages.path(messages.size() - 1).path(body.has("contents") ? "parts" : "content"));
        int size = prefix.length() / 4;
        int tail = 7 + (user.length() + 3) / 4;
        if (path.endsWith("/count_tokens")) {
            return Json.object().put("input_tokens", size + tail);
        }
        boolean cached = size >= minimum
                && (chat || body.findValue("cache_control") != null || body.findValue("cachePoint") != null);
        int repeat = seen.merge(prefix, 1, Integer::sum) - 1;
        int read = cached && repeat > 0 && (size >= threshold || repeat > 10 || repeat % 2 == 0) ? size : 0;
        String said = answer.apply(prefix + "\n" + user);
        int limit = Stream.of(
                        "max_tokens", "max_completion_tokens", "max_output_tokens", "maxOutputTokens", "maxTokens")
                .mapToInt(name -> body.findPath(name).asInt())
                .sum();
        int written = cached && !chat ? size - read : 0;
        ObjectNode reply = new FakeReply(
                        reasoning + 4 > limit ? "" : said,
                        size + tail - read - written,
                        read,
                        written,
                        Math.min(limit, reasoning + 4),
                        reasoning + 4 > limit)
                .at(path);
        if (!reportsCache) {
            reply.withObjectProperty("usage").remove("prompt_tokens_details");
        }
        amend.accept(reply);
        return reply;
    }

    private static String text(JsonNode content) {
        return content.isArray()
                ? content.valueStream()
                        .map(block -> block.path("text").asText())
                        .collect(Collectors.joining())
                : content.asText();
    }

    @Override
    public void close() {
        server.close();
    }
}
