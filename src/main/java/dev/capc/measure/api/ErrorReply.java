package dev.capc.measure.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.NumberFormats;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Reads a reply that is not a success by the providers' rules on what may be retried, and when. */
final class ErrorReply {
    private static final int MESSAGE_LENGTH = 240;
    private static final Set<Integer> RETRIED = Set.of(408, 409, 429);
    private static final Set<Integer> SETUP = Set.of(401, 402, 403, 404, 405, 407);

    /** A gateway gave up waiting, but the model behind it may have finished. */
    private static final Set<Integer> GAVE_UP = Set.of(502, 504, 524);

    private ErrorReply() {}

    static CallFailure of(String host, Response response, JsonNode body, ApiKey key) {
        int status = response.code();
        if (status / 100 == 3) {
            HttpUrl target =
                    response.request().url().resolve(Objects.requireNonNullElse(response.header("location"), ""));
            return new CallFailure(
                    host + " redirects" + (target == null ? "" : " to " + key.mask(target.host()))
                            + ". Redirects are never followed, so the key stays where you sent it; give the final address as the base URL",
                    CallFailure.Kind.SETUP,
                    false,
                    null);
        }
        // Gemini wraps the error in an array, Ollama's is a bare string, and Bedrock's is the body itself.
        JsonNode whole = body.isArray() ? body.path(0) : body;
        JsonNode error = whole.has("error") ? whole.path("error") : whole;
        boolean outOfCredit = error.path("type").asText().equals("insufficient_quota")
                || error.path("code").asText().equals("insufficient_quota")
                || error.at("/details/error_code").asText().equals("enforced_spend_limit_reached");
        String advice = response.header("x-should-retry");
        boolean retry =
                "true".equals(advice) || (!"false".equals(advice) && (RETRIED.contains(status) || status >= 500));
        CallFailure.Kind kind = outOfCredit || SETUP.contains(status)
                ? CallFailure.Kind.SETUP
                : retry ? CallFailure.Kind.PASSING : CallFailure.Kind.REQUEST;
        // The words of a 401 are left out, since they may quote part of the key.
        String words = status == 401
                ? (key.isPresent() ? key + " was refused" : "it needs a key")
                : NumberFormats.excerpt(
                        key.mask(
                                error.isTextual()
                                        ? error.asText()
                                        : error.path("message").asText()),
                        MESSAGE_LENGTH);
        return new CallFailure(
                host + " answered " + status + (words.isEmpty() ? "" : ": " + words.replaceFirst("\\.$", "")),
                kind,
                GAVE_UP.contains(status),
                longer(retryAfter(response.headers()), retryDelay(error)));
    }

    /** Gemini gives its wait in the body, as seconds such as "37s". */
    private static @Nullable Duration retryDelay(JsonNode error) {
        return span(error.path("details").findPath("retryDelay").asText().replaceFirst("s$", ""), 1000);
    }

    private static @Nullable Duration longer(@Nullable Duration one, @Nullable Duration other) {
        return one == null || (other != null && other.compareTo(one) > 0) ? other : one;
    }

    private static @Nullable Duration retryAfter(Headers headers) {
        Duration millis = span(headers.get("retry-after-ms"), 1);
        Duration asked = millis != null ? millis : span(headers.get("retry-after"), 1000);
        Instant until = headers.getInstant("retry-after");
        if (asked != null || until == null) {
            return asked;
        }
        Instant now = Objects.requireNonNullElseGet(headers.getInstant("date"), Instant::now);
        return until.isAfter(now) ? Duration.between(now, until) : Duration.ZERO;
    }

    private static @Nullable Duration span(@Nullable String text, int millisPerUnit) {
        return text != null && text.matches("\\d{1,12}(\\.\\d+)?")
                ? Duration.ofMillis(Math.round(Double.parseDouble(text) * millisPerUnit))
                : null;
    }
}
