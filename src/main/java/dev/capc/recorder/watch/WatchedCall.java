package dev.capc.recorder.watch;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import dev.capc.replay.diagnose.Miss;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is shown of one call. It holds no prompt, beyond the excerpt in its miss.
 *
 * @param number counted from 1 in this recording, in the order in which calls ended
 * @param spend none for a call that failed and cost nothing
 * @param estimated whether the provider reported no usage
 * @param miss null when it read all that it could have
 * @param trouble why it failed or broke off; empty when it did neither
 */
public record WatchedCall(
        long number,
        Instant started,
        String model,
        Spend spend,
        boolean estimated,
        @Nullable Miss miss,
        double dollarsLost,
        String trouble) {
    static WatchedCall of(long number, JsonNode line, @Nullable ReplayedCall call) {
        Instant started = Instant.parse(line.path("timestamp").asText());
        String model = line.path("model").asText();
        Miss miss = call == null ? null : call.miss();
        return call == null || call.isUnbilled()
                ? new WatchedCall(number, started, model, Spend.NONE, false, miss, 0, trouble(line))
                : new WatchedCall(
                        number,
                        started,
                        call.modelName(),
                        Spend.of(call),
                        !call.isBilled(),
                        miss,
                        call.dollarsLost(),
                        trouble(line));
    }

    private static String trouble(JsonNode line) {
        if (line.has("incomplete")) {
            return "incomplete: " + line.path("endedBecause").asText();
        }
        String error = line.path("error").asText();
        int status = line.path("status").asInt();
        return error.isEmpty()
                ? ""
                : "failed: " + (status < 300 || error.startsWith("HTTP") ? "" : status + " ") + error;
    }

    /** Null when it failed, or its model has no price. */
    public @Nullable Double cost() {
        return spend.calls() == 0 ? null : spend.cost();
    }
}
