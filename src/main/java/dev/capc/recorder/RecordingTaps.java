package dev.capc.recorder;

import dev.capc.log.wire.HttpCalls;
import dev.capc.recorder.log.CallLine;
import dev.capc.recorder.log.CallLog;
import dev.capc.recorder.relay.CallTap;
import dev.capc.recorder.relay.Taps;
import dev.capc.recorder.watch.Watcher;
import java.time.Instant;
import java.util.Optional;
import okhttp3.Headers;
import okhttp3.HttpUrl;

/** Hands each call to a model to the log, and then to the watcher. */
record RecordingTaps(CallLine.Rules rules, CallLog log, Watcher watcher) implements Taps {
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
        return new Tap(new CallLine(rules, started, method, url, headers, body));
    }

    private final class Tap implements CallTap {
        private final CallLine line;
        private final Watcher.Ticket ticket;
        private boolean logged;

        Tap(CallLine line) {
            this.line = line;
            ticket = new Watcher.Ticket(line::soFar);
        }

        @Override
        public void replyBegan(int status, Headers headers) {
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
                    finished.ifPresent(whole -> log.append(whole.bytes()));
                    finished.filter(CallLine.Finished::priced)
                            .ifPresentOrElse(whole -> watcher.ended(ticket, whole), () -> watcher.forget(ticket));
                });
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
