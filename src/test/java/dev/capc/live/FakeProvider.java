package dev.capc.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.live.api.ApiKey;
import dev.capc.live.api.Connection;
import dev.capc.live.api.Endpoint;
import dev.capc.live.api.HttpTransport;
import dev.capc.live.api.Pacer;
import dev.capc.live.api.Transport;
import dev.capc.live.run.Caller;
import dev.capc.live.run.RunLog;
import dev.capc.pricing.Model;
import dev.capc.text.Progress;
import dev.capc.text.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;

/**
 * A provider on loopback that speaks both dialects. It shares no code with the simulator: it counts four characters to
 * a token, and misses every other one of the first ten repeats of a prefix under its hidden threshold.
 */
public final class FakeProvider implements AutoCloseable {
    public static final String KEY = "sk-test-0123456789abcdef";

    public final List<RecordedRequest> requests = new CopyOnWriteArrayList<>();
    public volatile int threshold;
    public volatile int minimum;
    public volatile boolean reportsCache = true;
    public volatile boolean trimsEdges;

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
                new Endpoint(model.provider(), new Connection(url(), "", timeoutSeconds)), ApiKey.of(KEY, "the test"));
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
        JsonNode messages = body.path("messages");
        boolean chat = path.endsWith("/chat/completions");
        String system = text(chat && messages.size() > 1 ? messages.at("/0/content") : body.path("system"));
        String prefix =
                (body.has("tools") ? body.path("tools").toString() : "") + (trimsEdges ? system.strip() : system);
        String user = text(messages.path(messages.size() - 1).path("content"));
        int size = prefix.length() / 4;
        int tail = 7 + (user.length() + 3) / 4;
        if (path.endsWith("/count_tokens")) {
            return Json.object().put("input_tokens", size + tail);
        }
        boolean cached = size >= minimum && (chat || body.findValue("cache_control") != null);
        int repeat = seen.merge(prefix, 1, Integer::sum) - 1;
        int read = cached && repeat > 0 && (size >= threshold || repeat > 10 || repeat % 2 == 0) ? size : 0;
        String said = answer.apply(prefix + "\n" + user);
        return chat
                ? chatReply(said, size + tail, read)
                : messageReply(said, cached ? tail : size + tail, read, cached ? size - read : 0);
    }

    private static String text(JsonNode content) {
        return content.isArray()
                ? content.valueStream()
                        .map(block -> block.path("text").asText())
                        .collect(Collectors.joining())
                : content.asText();
    }

    private static List<String> tools(String said) {
        return said.startsWith("!") ? List.of(said.substring(1).split(",", -1)) : List.of();
    }

    private static ObjectNode messageReply(String said, int input, int read, int written) {
        ObjectNode reply = Json.object()
                .put("id", "msg_1")
                .put("type", "message")
                .put("role", "assistant")
                .put("model", "fake")
                .put("stop_reason", "end_turn");
        ArrayNode content = reply.putArray("content");
        tools(said)
                .forEach(name -> content.addObject()
                        .put("type", "tool_use")
                        .put("id", "t")
                        .put("name", name)
                        .putObject("input"));
        if (content.isEmpty()) {
            content.addObject().put("type", "text").put("text", said);
        }
        reply.putObject("usage")
                .put("input_tokens", input)
                .put("cache_read_input_tokens", read)
                .put("cache_creation_input_tokens", written)
                .put("output_tokens", 4);
        return reply;
    }

    private ObjectNode chatReply(String said, int prompt, int read) {
        ObjectNode reply = Json.object().put("model", "fake");
        ObjectNode message = reply.putArray("choices")
                .addObject()
                .put("finish_reason", "stop")
                .putObject("message")
                .put("content", tools(said).isEmpty() ? said : null);
        tools(said)
                .forEach(name -> message.withArrayProperty("tool_calls")
                        .addObject()
                        .putObject("function")
                        .put("name", name));
        ObjectNode usage = reply.putObject("usage").put("prompt_tokens", prompt).put("completion_tokens", 4);
        if (reportsCache) {
            usage.putObject("prompt_tokens_details").put("cached_tokens", read);
        }
        return reply;
    }

    @Override
    public void close() {
        server.close();
    }
}
