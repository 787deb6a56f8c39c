package dev.capc.recorder.watch;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Catalogue;
import dev.capc.replay.LiveReplay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.Diagnoser;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A live replay that can be left running. A simulated cache only grows, so when it has seen much it is replaced by one
 * that has seen just the latest calls.
 */
final class RollingReplay {
    static final long MOST_TOKENS = Math.min(12_000_000, Runtime.getRuntime().maxMemory() / 128);

    /** What remembering a call costs beside its new text, as if in tokens. */
    private static final int TOKENS_PER_CALL = 200;

    private final Catalogue catalogue;
    private final LocalDate today;
    private final long mostTokens;
    private final Deque<byte[]> carried = new ArrayDeque<>();
    private LiveReplay replay;
    private long carriedBytes;
    private double tokens;

    /** @param mostTokens how much new text one replay sees; as many bytes of lines, so about a quarter, are carried over */
    RollingReplay(Catalogue catalogue, LocalDate today, long mostTokens) {
        this.mostTokens = mostTokens;
        this.catalogue = catalogue;
        this.today = today;
        replay = new LiveReplay("recording", catalogue, today);
    }

    Optional<Diagnoser.Verdict> begin(JsonNode line) {
        return line.has("error") ? Optional.empty() : replay.begin(line);
    }

    Optional<ReplayedCall> add(byte[] bytes, JsonNode line, Diagnoser.@Nullable Verdict early) {
        Optional<ReplayedCall> call = replay.add(line, early);
        carried.add(bytes);
        carriedBytes += bytes.length;
        while (carriedBytes > mostTokens && carried.size() > 1) {
            carriedBytes -= carried.remove().length;
        }
        tokens += TOKENS_PER_CALL
                + call.map(ReplayedCall::predicted)
                        .map(usage -> usage.prompt() - usage.read())
                        .orElse(line.has("request") ? bytes.length / 4.0 : 0);
        return call;
    }

    /** Between calls, since it takes a moment. */
    void rollIfFull() {
        if (tokens > mostTokens) {
            replay = new LiveReplay("recording", catalogue, today);
            carried.forEach(line -> replay.add(Watcher.parse(line), null));
            tokens = 0;
        }
    }
}
