package dev.capc.log.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.Caveat;
import dev.capc.support.io.JsonFields;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Picks the calls to a model out of captured HTTP traffic. Headers, which hold keys, are never read. */
public final class HttpCalls {
    private static final Pattern ENDPOINT = Pattern.compile(
            "(?i)(/messages|/chat/completions|/responses|/interactions|/converse(-stream)?|/invoke[\\w-]*|generateContent|rawPredict)/?$");
    private static final Pattern MODEL_IN_PATH =
            Pattern.compile("/(?:models?|deployments)/(arn:[^/]+/[^/]+|[^/]+?)(?::[a-zA-Z]+$|/)");

    private HttpCalls() {}

    public static boolean isToModel(String method, String url) {
        return method.equalsIgnoreCase("POST") && ENDPOINT.matcher(path(url)).find();
    }

    /** Empty when the address names none. */
    public static String modelIn(String url) {
        Matcher model = MODEL_IN_PATH.matcher(
                path(url).replaceAll("(?i)%3A", ":").replaceAll("(?i)%2F", "/").replace("%40", "@"));
        return model.find() ? model.group(1) : "";
    }

    public static Exchange exchange(String url, JsonNode request, ReplySummary reply, int status) {
        return new Exchange(reply.response())
                .request(request)
                .identifiedByResponse()
                .model(modelIn(url))
                .caveat(Caveat.OUTPUT_PLACEHOLDER, reply.awaitsOutput())
                .failed(status >= 400);
    }

    public static JsonNode requestBody(byte[] body) {
        return JsonFields.parsed(new String(PackedBodies.unpack(body), StandardCharsets.UTF_8));
    }

    private static String path(String url) {
        return url.replaceFirst("(?s)[?#].*", "");
    }
}
