package dev.capc.recorder.relay;

import java.util.concurrent.atomic.AtomicLong;

/** The share of the heap that copies of request bodies may take. A call that finds none left is logged by its usage alone. */
public final class BodyMemory {
    private static final AtomicLong LEFT = new AtomicLong(Runtime.getRuntime().maxMemory() / 10 * 6);

    private BodyMemory() {}

    /** Never waits, since no call may be held up for the log. */
    public static boolean take(long bytes) {
        return LEFT.getAndUpdate(left -> left >= bytes ? left - bytes : left) >= bytes;
    }

    public static void giveBack(long bytes) {
        LEFT.addAndGet(bytes);
    }
}
