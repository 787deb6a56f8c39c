package dev.capc.recorder.watch;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Catalogue;
import dev.capc.recorder.log.CallLine;
import dev.capc.replay.LiveReplay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.Diagnoser;
import dev.capc.support.Limits;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Prices and diagnoses calls on a thread of its own, so that no call waits for it. Calls are simulated in the order in
 * which their answers began, which is when a cache entry appears: a long stream may end after the calls that read it.
 */
public final class Watcher {
    private static final long MOST_WAITING_BYTES =
            Math.min(128 * Limits.MEGABYTE, Runtime.getRuntime().maxMemory() / 5);
    private static final String WARM_UP = """
            {"timestamp":"2026-01-01T00:00:00Z","response":{"usage":{"input_tokens":9,"output_tokens":1}},\
            "request":{"model":"%s","system":"Be brief.","messages":[{"role":"user","content":"Hello"}]}}""";

    /** Called on the watcher's thread. */
    public interface Listener {
        void call(WatchedCall call);

        void notice(String message);
    }

    /** One call's place in the order of answers. */
    public static final class Ticket {
        private volatile Supplier<JsonNode> line;
        private Diagnoser.@Nullable Verdict verdict;

        /** @param soFar the call's line before it has ended */
        public Ticket(Supplier<JsonNode> soFar) {
            line = soFar;
        }
    }

    private final Listener listener;
    private final RollingReplay replay;
    private final RunningTotals totals = new RunningTotals();
    private final Set<Ticket> unsimulated = new LinkedHashSet<>();
    private final AtomicLong waitingBytes = new AtomicLong();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> {
        Thread watching = new Thread(work, "capc-recorder-watcher");
        watching.setDaemon(true);
        return watching;
    });
    private final Catalogue catalogue;
    private final LocalDate today;

    public Watcher(Catalogue catalogue, LocalDate today, Listener listener) {
        this.listener = listener;
        this.catalogue = catalogue;
        this.today = today;
        replay = new RollingReplay(catalogue, today, RollingReplay.MOST_TOKENS);
    }

    /** Loads the vocabulary and the simulator now, so that the first call is shown at once. */
    public void warmUp() {
        later(() -> new LiveReplay("", catalogue, today)
                .add(Json.parse("", WARM_UP.formatted(Catalogue.DEFAULT_MODEL)), null));
    }

    public void answerBegan(Ticket ticket) {
        later(() -> unsimulated.add(ticket));
    }

    /** For a call that has nothing to show. */
    public void forget(Ticket ticket) {
        later(() -> unsimulated.remove(ticket));
    }

    public void ended(Ticket ticket, CallLine.Finished finished) {
        boolean behind =
                waitingBytes.get() > MOST_WAITING_BYTES || finished.bytes().length > CallLine.MOST_WATCHED_BYTES;
        byte[] line = behind ? finished.brief().toString().getBytes(StandardCharsets.UTF_8) : finished.bytes();
        if (behind) {
            noticeOnce(
                    "calls came faster or larger than could be diagnosed, so some are shown by their usage alone; the log holds them whole");
        }
        waitingBytes.addAndGet(line.length);
        ticket.line = () -> parse(line);
        later(() -> {
            waitingBytes.addAndGet(-line.length);
            take(ticket, line);
        });
    }

    public void noticeOnce(String message) {
        if (totals.note(message)) {
            notice(message);
        }
    }

    public void notice(String message) {
        later(() -> listener.notice(message));
    }

    public Recording now() {
        return totals.now();
    }

    /** Waits until every call has been taken in. */
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void take(Ticket ticket, byte[] bytes) {
        JsonNode line = parse(bytes);
        ReplayedCall call = null;
        try {
            simulateThoseBefore(ticket);
            call = replay.add(bytes, line, ticket.verdict).orElse(null);
        } finally {
            // Counted and shown even if the diagnosis has a fault.
            unsimulated.remove(ticket);
            listener.call(totals.add(line, call));
        }
        if (call != null && !call.priced() && !call.isUnbilled()) {
            noticeOnce(NumberFormats.excerpt(call.modelName(), 60) + " has no price, so no dollar figure includes it");
        }
        replay.rollIfFull();
    }

    private void simulateThoseBefore(Ticket ticket) {
        while (unsimulated.contains(ticket)) {
            Ticket first = unsimulated.iterator().next();
            unsimulated.remove(first);
            if (!first.equals(ticket)) {
                first.verdict = replay.begin(first.line.get()).orElse(null);
            }
        }
    }

    private void later(Runnable work) {
        try {
            thread.execute(work);
        } catch (RejectedExecutionException closed) {
            // The summary has been given; the log has the call.
        }
    }

    static JsonNode parse(byte[] line) {
        try {
            return Json.MAPPER.readTree(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
