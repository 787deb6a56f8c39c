package dev.capc.log.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.Caveat;
import dev.capc.pricing.ModelIds;
import dev.capc.pricing.Surcharges;
import dev.capc.provider.usage.UsageSigns;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Picks the billed calls out of captured HTTP traffic. Headers, which hold keys, are never read. */
public final class HttpCalls {
    private static final Pattern PROMPTS = Pattern.compile(
            "(?i)(/messages|/chat/completions|/responses|/interactions|/converse(-stream)?|/invoke[\\w-]*|generateContent|rawPredict)/?$");
    private static final Pattern OTHER_TEXT =
            Pattern.compile("(?i)(/completions|/embeddings|/responses/compact|embedContents?|/rerank)/?$");
    private static final Pattern MEDIA = Pattern.compile(
            "(?i)(/images/(generations|edits|variations)|/audio/(speech|transcriptions|translations)|/videos|:predict(LongRunning)?)/?$");
    private static final Pattern ONE_RESPONSE =
            Pattern.compile("/(responses|interactions)/(?!input_tokens)[^/]+(/cancel)?/?$");
    private static final Pattern MODEL_IN_PATH =
            Pattern.compile("/(?:models?|deployments)/(arn:[^/]+/[^/]+|[^/]+?)(?::[a-zA-Z]+$|/)");
    private static final Pattern MODEL_IN_FORM =
            Pattern.compile("name=\"model\"\\r?\\n(?:.+\\r?\\n)*?\\r?\\n([\\w.:/-]{1,100})");
    private static final Pattern REGIONAL = Pattern.compile(
            "https?://(eu|us)\\.api\\.openai\\.com/.*|.*/locations/(?!global/)[^/]+/publishers/anthropic/.*");

    /** What an address is called for. */
    public enum Purpose {
        PROMPT,
        /** Billed by its tokens, though its body is no prompt that a cache could hold. */
        OTHER_TEXT,
        /** Pictures, sound or film, which are not always billed by tokens. */
        MEDIA,
        /** Asks after a response that was begun earlier. */
        POLL,
        NOT_BILLED
    }

    private HttpCalls() {}

    public static Purpose purpose(String method, String url) {
        String path = path(url);
        if (method.equalsIgnoreCase("POST")) {
            if (PROMPTS.matcher(path).find()) {
                return Purpose.PROMPT;
            }
            if (OTHER_TEXT.matcher(path).find()) {
                return Purpose.OTHER_TEXT;
            }
            if (MEDIA.matcher(path).find()) {
                return Purpose.MEDIA;
            }
        }
        return method.matches("(?i)GET|POST") && ONE_RESPONSE.matcher(path).find() ? Purpose.POLL : Purpose.NOT_BILLED;
    }

    /** Empty when the address names none. */
    public static String modelIn(String url) {
        Matcher model = MODEL_IN_PATH.matcher(
                path(url).replaceAll("(?i)%3A", ":").replaceAll("(?i)%2F", "/").replace("%40", "@"));
        return model.find() ? model.group(1) : "";
    }

    /** Adds to a response what only its address tells: the region, and the Bedrock profile that implies one. */
    public static ObjectNode locate(ObjectNode response, String url) {
        String model = modelIn(url);
        if (ModelIds.isBedrock(model) && !model.contains("application-inference-profile")) {
            response.put("model", model);
        }
        return REGIONAL.matcher(url).matches() ? response.put(Surcharges.ENDPOINT, "regional") : response;
    }

    /** Tells the sink of the call, if it is one. Its bodies are read only then. */
    public static void read(
            String method,
            String url,
            int status,
            Supplier<JsonNode> request,
            Supplier<ReplySummary> reply,
            UnaryOperator<Exchange> timed,
            LogFormat.Sink sink) {
        Purpose purpose = purpose(method, url);
        if (purpose == Purpose.NOT_BILLED && !method.equalsIgnoreCase("POST")) {
            return;
        }
        ReplySummary answer = purpose == Purpose.NOT_BILLED ? leniently(reply) : reply.get();
        ObjectNode response = locate(answer.response(), url);
        // An address that we do not know may still have been billed, and its reply then says so.
        boolean counted = UsageSigns.in(response)
                && (purpose != Purpose.NOT_BILLED || response.has("model") || response.has("modelVersion"));
        if (purpose != Purpose.PROMPT && !counted) {
            if (status < 400 && (purpose == Purpose.OTHER_TEXT || purpose == Purpose.MEDIA)) {
                sink.uncounted(endpoint(url), 1);
            }
            return;
        }
        JsonNode body = request.get();
        sink.add(timed.apply(new Exchange(response)
                .request(
                        purpose == Purpose.PROMPT
                                ? body
                                : Json.object().put("model", body.path("model").asText(modelIn(url))))
                .identifiedByResponse()
                .role(purpose == Purpose.POLL ? LogEntry.Role.POLLED : LogEntry.Role.CALL)
                .model(modelIn(url))
                .caveat(Caveat.OUTPUT_PLACEHOLDER, answer.awaitsOutput())
                .failed(status >= 400)));
    }

    private static ReplySummary leniently(Supplier<ReplySummary> reply) {
        try {
            return reply.get();
        } catch (InputException notACall) {
            return new ReplySummary();
        }
    }

    /** The end of the address, which says what kind of call it is and holds no name of the user's. */
    public static String endpoint(String url) {
        return Stream.of(OTHER_TEXT, MEDIA)
                .map(kind -> kind.matcher(path(url)))
                .filter(Matcher::find)
                .map(kind ->
                        kind.group(1).substring(Character.isLetter(kind.group(1).charAt(0)) ? 0 : 1))
                .findFirst()
                .orElse("");
    }

    public static JsonNode requestBody(byte[] body) {
        return requestBody(new String(PackedBodies.unpack(body), StandardCharsets.UTF_8));
    }

    /** Of a form, with which pictures and sound are sent, only the model. */
    public static JsonNode requestBody(String body) {
        Matcher form = MODEL_IN_FORM.matcher(body);
        return body.startsWith("--") && form.find()
                ? Json.object().put("model", form.group(1))
                : JsonFields.parsed(body);
    }

    private static String path(String url) {
        return url.replaceFirst("(?s)[?#].*", "");
    }
}
