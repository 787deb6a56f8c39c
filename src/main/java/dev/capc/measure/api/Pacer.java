package dev.capc.measure.api;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** The time of a run: real, or one that only pretends to wait. */
public interface Pacer {
    Instant now();

    /** @param heartbeat run often while waiting; it ends the wait by throwing */
    void pause(Duration time, Runnable heartbeat);

    final class Real implements Pacer {
        private static final long HEARTBEAT_NANOS = 25_000_000;

        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public void pause(Duration time, Runnable heartbeat) {
            long end = System.nanoTime() + time.toNanos();
            try {
                for (long left = time.toNanos(); left > 0; left = end - System.nanoTime()) {
                    heartbeat.run();
                    TimeUnit.NANOSECONDS.sleep(Math.min(left, HEARTBEAT_NANOS));
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
    }

    final class Virtual implements Pacer {
        private volatile Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);

        @Override
        public Instant now() {
            return now;
        }

        @Override
        public synchronized void pause(Duration time, Runnable heartbeat) {
            heartbeat.run();
            now = now.plus(time);
        }
    }
}
