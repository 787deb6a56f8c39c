package dev.capc.recorder.log;

import dev.capc.log.write.LogWriter;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** The recorder's log. Lines that cannot be written wait, within a limit, until they can. */
public final class CallLog {
    private static final long MOST_WAITING_BYTES = 16 * Limits.MEGABYTE;
    private final Path file;
    private final LogWriter writer;
    private final Consumer<String> notices;
    private final Deque<byte[]> waiting = new ArrayDeque<>();
    private long waitingBytes;
    private long lost;
    private volatile long unwritten;
    private volatile String problem = "";

    public CallLog(Path file, Consumer<String> notices) {
        this.file = file;
        writer = new LogWriter(file);
        this.notices = notices;
    }

    /** Refuses a file that appending would spoil. One that merely cannot be written is only reported. */
    public synchronized void open() {
        try {
            writer.open();
        } catch (IOException e) {
            failed(e);
        }
    }

    public synchronized void append(byte[] line) {
        waiting.add(line);
        waitingBytes += line.length;
        flush();
    }

    public synchronized void flush() {
        try {
            while (!waiting.isEmpty()) {
                writer.append(waiting.element(), false);
                waitingBytes -= waiting.remove().length;
                if (!problem.isEmpty()) {
                    problem = "";
                    notices.accept("the log is being written again");
                }
            }
        } catch (IOException e) {
            failed(e);
            while (waitingBytes > MOST_WAITING_BYTES) {
                waitingBytes -= waiting.removeLast().length;
                lost++;
            }
        }
        unwritten = lost + waiting.size();
    }

    /** How many calls are not in the file. */
    public long unwritten() {
        return unwritten;
    }

    /** Why the log cannot be written; empty while it can. */
    public String problem() {
        return problem;
    }

    private void failed(IOException failure) {
        if (problem.isEmpty()) {
            String cause = InputException.of(file, failure).getMessage().replace(file + ": " + file, file.toString());
            problem = "the log cannot be written, but calls still pass: " + cause;
            notices.accept(problem);
        }
    }
}
