package dev.capc.replay;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.replay.log.NativeLines;
import dev.capc.text.Progress;
import java.time.LocalDate;
import java.util.Optional;

/** Prices and diagnoses calls one by one as they end. Safe for many threads. */
public final class LiveReplay {
    private final Catalogue catalogue;
    private final Model unnamed;
    private final LocalDate today;
    private final NativeLines lines;
    private final Replayer replayer;
    private boolean any;

    public LiveReplay(String name, Catalogue catalogue, LocalDate today) {
        this.catalogue = catalogue;
        this.today = today;
        unnamed = catalogue.require(Catalogue.DEFAULT_MODEL).on(today);
        lines = new NativeLines(name);
        replayer = new Replayer(catalogue, unnamed, today, 0);
    }

    /** Takes a line of a native log. Empty when it holds no call, or one that failed and cost nothing. */
    public synchronized Optional<ReplayedCall> add(JsonNode line) {
        Optional<ReplayedCall> call = lines.add(line).flatMap(replayer::next);
        any |= call.isPresent();
        return call;
    }

    /** All calls so far, in the order in which they began. Empty until there is one. */
    public synchronized Optional<Replay> replay() {
        return any ? Optional.of(new Replay(lines.log(), catalogue, unnamed, today, Progress.NONE)) : Optional.empty();
    }
}
