package dev.capc.replay;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.read.NativeLines;
import dev.capc.pricing.Catalogue;
import dev.capc.replay.diagnose.Diagnoser;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Prices and diagnoses calls one by one, while they are being made. Safe for many threads. */
public final class LiveReplay {
    private final NativeLines lines;
    private final Replayer replayer;

    public LiveReplay(String name, Catalogue catalogue, LocalDate today) {
        lines = new NativeLines(name);
        replayer = new Replayer(
                catalogue, catalogue.require(Catalogue.DEFAULT_MODEL).on(today), today, 0);
    }

    /** Takes a line that has no usage yet. Calls may end in any order, but the cache must see them as they began. */
    public synchronized Optional<Diagnoser.Verdict> begin(JsonNode line) {
        return lines.read(line).flatMap(replayer::simulate);
    }

    /**
     * Takes a whole line of a native log. Empty when it holds no call, or one that failed and cost nothing.
     *
     * @param early what {@link #begin} gave for this call; null if it was not told of it
     */
    public synchronized Optional<ReplayedCall> add(JsonNode line, Diagnoser.@Nullable Verdict early) {
        return lines.read(line).flatMap(call -> replayer.next(call, early));
    }
}
