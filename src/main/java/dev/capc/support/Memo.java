package dev.capc.support;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The latest result of one slow step. A thread that waits for another to finish it can still be cancelled. */
public final class Memo<K, V> {
    private static final int POLL_MILLIS = 50;

    private final ReentrantLock lock = new ReentrantLock();
    private Map.@Nullable Entry<K, V> latest;

    public V get(K key, Progress progress, Supplier<V> work) {
        acquire(progress);
        try {
            if (latest == null || !latest.getKey().equals(key)) {
                // Let go of the old result before making one as large.
                latest = null;
                latest = Map.entry(key, work.get());
            }
            return latest.getValue();
        } finally {
            lock.unlock();
        }
    }

    private void acquire(Progress progress) {
        try {
            while (!lock.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                progress.report("Waiting for an earlier step", -1);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
