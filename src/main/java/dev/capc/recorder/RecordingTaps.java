package dev.capc.recorder;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.wire.HttpCalls;
import dev.capc.recorder.log.CallLine;
import dev.capc.recorder.log.CallLog;
import dev.capc.recorder.relay.CallTap;
import dev.capc.recorder.relay.Taps;
import dev.capc.recorder.trial.Trial;
import dev.capc.recorder.watch.Watcher;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * Hands each call to a model to the log, and then to the watcher.
 *
 * @param trial null when no plan is tried
 */
record RecordingTaps(
        CallLine.Rules rules,
        CallLog log,
        Watcher watcher,
        @Nullable Trial trial) implements Taps {
    @Override
    public boolean wants(String method, String path) {
        return HttpCalls.purpose(method, path) != HttpCalls.Purpose.NOT_BILLED;
    }

    @Override
    public void notice(String message) {
        watcher.noticeOnce(message);
    }

    @Override
    public CallTap open(Instant started, String method, HttpUrl url, Headers headers, byte[] body) {
        Trial.Entry entry = trial != null && HttpCalls.purpose(method, url.encodedPath()) == HttpCalls.Purpose.PROMPT
                ? trial.enter(url.encodedPath(), headers, body).orElse(null)
                : null;
        return new Tap(
                new CallTap.Rewrite(headers, body),
                sent -> new CallLine(rules, started, method, url, sent.headers(), sent.body()),
                entry);
    }

    private final class Tap implements CallTap {
        private final Rewrite original;
        private final Function<Rewrite, CallLine> lines;
        private final Trial.@Nullable Entry entry;
        private final Watcher.Ticket ticket;
        private volatile CallLine line;
        private boolean refused;
        private boolean logged;

        Tap(Rewrite original, Function<Rewrite, CallLine> lines, Trial.@Nullable Entry entry) {
            this.original = original;
            this.lines = lines;
            this.entry = entry;
            line = lines.apply(entry == null ? original : entry.rewrite().orElse(original));
            if (entry != null) {
                line.mark(entry.mark());
            }
            ticket = new Watcher.Ticket(this::soFar);
        }

        private JsonNode soFar() {
            return line.soFar();
        }

        @Override
        public Optional<Rewrite> rewrite() {
            return entry == null ? Optional.empty() : entry.rewrite();
        }

        @Override
        public void rewriteRefused() {
            refused = true;
            line = lines.apply(original);
            line.mark(Objects.requireNonNull(entry).mark());
        }

        @Override
        public void replyBegan(int status, Headers headers) {
            // A request that is refused as it was, too, says nothing against the plan.
            if (entry != null && refused && status != HttpStatus.BAD_REQUEST_400) {
                line.mark(entry.refused());
            }
            line.replyBegan(status, headers);
            if (status < 300) {
                watcher.answerBegan(ticket);
            }
        }

        @Override
        public void received(byte[] bytes, int length) {
            harmlessly(() -> {
                if (!logged && line.received(bytes, length)) {
                    ended(Ending.WHOLE);
                }
            });
        }

        @Override
        public void ended(Ending ending) {
            if (!logged) {
                logged = true;
                harmlessly(() -> {
                    Optional<CallLine.Finished> finished = line.finish(ending);
                    finished.ifPresent(this::keep);
                    finished.filter(CallLine.Finished::priced)
                            .ifPresentOrElse(whole -> watcher.ended(ticket, whole), () -> watcher.forget(ticket));
                });
            }
        }

        private void keep(CallLine.Finished finished) {
            log.append(finished.bytes());
            if (entry != null) {
                entry.answered(finished.brief().path("response").path("id").asText(""));
            }
        }

        /** Whatever goes wrong in reading a call, the call itself must pass. */
        private void harmlessly(Runnable reading) {
            try {
                reading.run();
            } catch (RuntimeException | OutOfMemoryError e) {
                notice("a call passed, but could not be logged in full ("
                        + e.getClass().getSimpleName() + ")");
            }
        }
    }
}
