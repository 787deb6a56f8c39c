package dev.capc.recorder.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Request;
import dev.capc.log.TrialMark;
import dev.capc.log.wire.HttpCalls;
import dev.capc.log.write.LogWriter;
import dev.capc.pricing.Catalogue;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.usage.CallEnding;
import dev.capc.provider.usage.ReportedUsage;
import dev.capc.recorder.relay.BodyMemory;
import dev.capc.recorder.relay.CallTap.Ending;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Builds the line of a native log for one call. Safe for many threads. */
public final class CallLine {

    /** To the microsecond, or a call that follows at once on an answer could seem to have come before it. */
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    /** Parsed, masked and written out again, a body takes up to so many times its size. */
    private static final int COPIES = 8;

    private static final int USUAL_PACKING = 10;

    /** A larger request is logged whole, but diagnosed live by its usage alone. */
    public static final long MOST_WATCHED_BYTES = Runtime.getRuntime().maxMemory() / 64;

    private static final Pattern ERROR_NAME = Pattern.compile("[A-Za-z][\\w.]{0,60}");

    /**
     * What every line of a recording shares.
     *
     * @param notices hears what the user should know about a line
     */
    public record Rules(Kept kept, Catalogue catalogue, Consumer<String> notices, BackgroundCalls background) {}

    /**
     * @param brief the line without its request
     * @param priced false when its usage is still to come, or is not in tokens
     */
    @SuppressWarnings("ArrayRecordComponent") // A line may be many megabytes, and is never compared or changed.
    public record Finished(byte[] bytes, ObjectNode brief, boolean priced) {}

    private final Rules rules;
    private final HttpCalls.Purpose purpose;
    private final String address;
    private final long length;
    private final Instant started;
    private final String path;
    private final Secrets secrets;
    private final byte[] body;
    private final @Nullable String encoding;
    private final ObjectNode facts = Json.object();
    private ReplyReader reply = new ReplyReader(Headers.of(), false);

    public CallLine(Rules rules, Instant started, String method, HttpUrl url, Headers headers, byte[] body) {
        purpose = HttpCalls.purpose(method, url.encodedPath());
        address = url.newBuilder().query(null).toString();
        length = Optional.ofNullable(headers.get("Content-Length"))
                .filter(size -> size.matches("\\d{1,12}"))
                .map(Long::parseLong)
                .orElse((long) body.length);
        this.rules = rules;
        this.started = started;
        this.body = body;
        path = url.encodedPath();
        secrets = new Secrets(url, headers);
        encoding = headers.get("Content-Encoding");
        facts.put("timestamp", TIME.format(started))
                .put("callId", UUID.randomUUID().toString())
                .put(
                        "provider",
                        path.matches("(?i).*(/messages|rawPredict)/?")
                                ? "anthropic"
                                : path.matches("(?i).*(generateContent|/interactions)/?")
                                        ? "gemini"
                                        : path.matches(".*/(converse|invoke)[\\w-]*/?") ? "bedrock" : "openai")
                .put("path", secrets.mask(path));
    }

    public synchronized void mark(TrialMark mark) {
        mark.addTo(facts);
    }

    public synchronized void replyBegan(int status, Headers headers) {
        facts.put("status", status).put("firstByteSeconds", secondsSoFar());
        reply = new ReplyReader(headers, keepsPrompt() && rules.kept() == Kept.PROMPTS_AND_REPLIES);
    }

    /** Returns whether the answer is now whole. */
    public synchronized boolean received(byte[] bytes, int length) {
        reply.take(bytes, length);
        return reply.sawLastEvent();
    }

    /** The line of a call that is still being answered: all that a cache has seen of it. */
    public synchronized JsonNode soFar() {
        JsonNode request = unpackedSize() <= MOST_WATCHED_BYTES ? request() : Json.MAPPER.missingNode();
        ObjectNode line = facts.deepCopy().put("model", model());
        return keepsPrompt() && request.isObject() ? line.set("request", secrets.mask(request)) : line;
    }

    /** Empty for a request after a response, unless it brings usage that is not in the log yet. */
    public synchronized Optional<Finished> finish(Ending ending) {
        reply.finish();
        ObjectNode response = HttpCalls.locate(reply.summary().response().deepCopy(), address);
        long memory = COPIES * unpackedSize();
        boolean room = purpose != HttpCalls.Purpose.MEDIA && BodyMemory.take(memory);
        try {
            JsonNode request = room ? request() : Json.MAPPER.missingNode();
            boolean news = rules.background()
                    .bringsUsage(response, request.path("background").asBoolean(), reportsUsage(response));
            return purpose == HttpCalls.Purpose.POLL && !news
                    ? Optional.empty()
                    : Optional.of(line(ending, request, response));
        } catch (OutOfMemoryError e) {
            return Optional.of(line(ending, Json.MAPPER.missingNode(), response));
        } finally {
            BodyMemory.giveBack(room ? memory : 0);
        }
    }

    private long unpackedSize() {
        return BodyCopies.isPacked(encoding)
                ? Math.min(BodyCopies.MOST_BYTES, (long) body.length * USUAL_PACKING)
                : body.length;
    }

    private Finished line(Ending ending, JsonNode request, ObjectNode given) {
        ObjectNode response = given.deepCopy();
        ObjectNode line = facts.deepCopy().put("seconds", secondsSoFar()).put("model", model());
        boolean later = CallEnding.isInBackground(response);
        if (later) {
            // The response's own id then ties its lines together.
            line.remove("callId");
        }
        boolean priced = true;
        int status = facts.path("status").asInt();
        boolean whole =
                ending == Ending.WHOLE ? !(reply.isStream() && reply.summary().awaitsOutput()) : reply.sawLastEvent();
        if (!whole && ending != Ending.UNREACHABLE) {
            line.put("incomplete", true)
                    .put("endedBecause", (ending == Ending.WHOLE ? Ending.PROVIDER_LEFT : ending).words());
        }
        // An error's message may quote the key or the prompt, so only its name is kept.
        JsonNode error = Objects.requireNonNullElse(response.remove("error"), Json.MAPPER.missingNode());
        if (status >= 300 || !error.isMissingNode()) {
            line.put("error", secrets.mask(errorName(error, status)));
        } else if (status == 0 && (ending == Ending.UNREACHABLE || ending == Ending.PROVIDER_LEFT)) {
            line.put("error", ending.words());
        } else if (!reportsUsage(response) && (later || purpose == HttpCalls.Purpose.MEDIA)) {
            priced = false;
            if (!later) {
                rules.notices()
                        .accept("calls to " + HttpCalls.endpoint(path)
                                + " report no tokens, so they are logged but not priced");
            }
        } else if (!reportsUsage(response) && !CallEnding.isDeclined(response, null)) {
            response.remove("usageMetadata");
            response.set(
                    "usage",
                    UsageEstimate.of(
                            prompt(request),
                            length,
                            reply.answer(),
                            rules.catalogue().find(model())));
            line.put("estimated", true);
            if (whole) {
                rules.notices().accept(whyEstimated(request));
            }
        }
        if (whole && !line.has("error") && !reply.words().isBlank()) {
            response.putArray("content").addObject().put("type", "text").put("text", reply.words());
        }
        line.set("response", secrets.mask(response));
        return new Finished(withPrompt(line, request), line, priced);
    }

    private byte[] withPrompt(ObjectNode brief, JsonNode request) {
        if (keepsPrompt()) {
            if (request.isObject()) {
                byte[] full = LogWriter.line(brief.deepCopy().set("request", secrets.mask(request)));
                if (full.length <= Limits.LOG_LINE_BYTES) {
                    return full;
                }
            }
            if (!brief.has("error")) {
                rules.notices()
                        .accept(
                                "a request body that is not JSON, is too large or too deeply nested to keep, or comes when memory is short, is logged by its usage alone");
            }
        }
        return LogWriter.line(brief);
    }

    private boolean keepsPrompt() {
        return rules.kept() != Kept.USAGE_ONLY && purpose == HttpCalls.Purpose.PROMPT;
    }

    /** Missing when it cannot be read, or could not be read back from inside a line. */
    private JsonNode request() {
        try (InputStream in = BodyCopies.unpacked(body, encoding)) {
            byte[] plain = BodyCopies.isPacked(encoding) ? in.readNBytes(BodyCopies.MOST_BYTES + 1) : body;
            JsonNode request =
                    plain.length > BodyCopies.MOST_BYTES ? Json.MAPPER.missingNode() : BodyCopies.parsed(plain);
            return depth(request) < Limits.JSON_NESTING ? request : Json.MAPPER.missingNode();
        } catch (IOException e) {
            return Json.MAPPER.missingNode();
        }
    }

    private static int depth(JsonNode node) {
        int deepest = 0;
        for (JsonNode child : node) {
            deepest = Math.max(deepest, depth(child));
        }
        return node.isContainerNode() ? deepest + 1 : 0;
    }

    private static @Nullable Request prompt(JsonNode request) {
        try {
            return Dialects.detect(request)
                    .map(dialect -> dialect.parse(request))
                    .orElse(null);
        } catch (InputException e) {
            return null;
        }
    }

    private String model() {
        String answered = JsonFields.text(reply.summary().response(), "model", "modelVersion");
        String named = answered.isEmpty() ? BodyCopies.modelIn(body, encoding) : answered;
        return secrets.mask(named.isEmpty() ? HttpCalls.modelIn(path) : named);
    }

    private static boolean reportsUsage(JsonNode response) {
        try {
            return ReportedUsage.of(response, "") != null;
        } catch (InputException e) {
            return false;
        }
    }

    private static String errorName(JsonNode error, int status) {
        String name = JsonFields.text(error, "type", "status", "code");
        return ERROR_NAME.matcher(name).matches() ? name : status >= 300 ? "HTTP " + status : "error";
    }

    private String whyEstimated(JsonNode request) {
        if (reply.wasUnreadable()) {
            return "a reply was too large, or packed in a way that cannot be read, so its usage is estimated";
        }
        boolean chatStream = path.contains("/completions")
                && (reply.isStream() || request.path("stream").asBoolean());
        return chatStream && !request.at("/stream_options/include_usage").asBoolean()
                ? "a stream carried no usage, so its cost is estimated; set stream_options.include_usage to true in the request to get the real figures"
                : "a reply carried no usage, so its cost is estimated";
    }

    private double secondsSoFar() {
        return Math.max(0, Duration.between(started, Instant.now()).toNanos() / 1000) / 1e6;
    }
}
