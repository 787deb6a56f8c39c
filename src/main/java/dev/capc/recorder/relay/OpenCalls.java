package dev.capc.recorder.relay;

import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The calls under way. Jetty notices a hang-up only when it next writes, so their sockets are watched from here. */
final class OpenCalls {
    private static final long MILLIS_BETWEEN_LOOKS = 100;

    private final Set<RelayedCall> calls = new HashSet<>();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "capc-recorder-hang-ups");
        thread.setDaemon(true);
        return thread;
    });

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the clock is shut down.
    void watch() {
        clock.scheduleWithFixedDelay(this::look, MILLIS_BETWEEN_LOOKS, MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
    }

    synchronized void add(RelayedCall call) {
        calls.add(call);
    }

    synchronized void remove(RelayedCall call) {
        calls.remove(call);
        notifyAll();
    }

    /** Lets calls end by themselves for a while, then breaks off the rest and waits for them to be logged. */
    void close(Duration patience) throws InterruptedException {
        try {
            awaitNone(patience);
            now().forEach(RelayedCall::stop);
            awaitNone(patience.multipliedBy(5));
        } finally {
            clock.shutdown();
        }
    }

    private synchronized List<RelayedCall> now() {
        return List.copyOf(calls);
    }

    private synchronized void awaitNone(Duration most) throws InterruptedException {
        long end = System.nanoTime() + most.toNanos();
        while (!calls.isEmpty() && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
    }

    private void look() {
        List<RelayedCall> open = now().stream().filter(RelayedCall::isWaiting).toList();
        if (open.isEmpty()) {
            return;
        }
        try (Selector selector = Selector.open()) {
            open.forEach(call -> register(call, selector));
            selector.selectNow(key -> {
                if (hasEnded((SocketChannel) key.channel())) {
                    ((RelayedCall) key.attachment()).breakOff(CallTap.Ending.CALLER_LEFT);
                }
            });
        } catch (IOException e) {
            // Out of file handles, most likely. The next look tries again.
        }
    }

    private static void register(RelayedCall call, Selector selector) {
        try {
            call.channel().register(selector, SelectionKey.OP_READ, call);
        } catch (IOException | CancelledKeyException e) {
            call.breakOff(CallTap.Ending.CALLER_LEFT);
        }
    }

    /** A socket that is ready to be read and holds nothing has reached its end. Nothing is taken from it. */
    private static boolean hasEnded(SocketChannel ready) {
        try {
            return ready.socket().getInputStream().available() == 0;
        } catch (IOException e) {
            return true;
        }
    }
}
