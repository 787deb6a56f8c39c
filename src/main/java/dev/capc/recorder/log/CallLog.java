package dev.capc.recorder.log;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Appends lines to a native log. The file is opened for each, so a line is safe from a kill at once, and the log may be
 * moved away meanwhile. Lines that cannot be written wait, within a limit, until they can.
 */
public final class CallLog {
    private static final long MOST_WAITING_BYTES = 16 * Limits.MEGABYTE;
    private static final int SNIFFED = 64 * 1024;
    private static final Pattern NATIVE_LINE = Pattern.compile("\\{(?!\\s*\"log\")[^\\n]*\"(request|response)\"\\s*:");

    private final Path file;
    private final Consumer<String> notices;
    private final Deque<byte[]> waiting = new ArrayDeque<>();
    private long waitingBytes;
    private long lost;
    private volatile long unwritten;
    private volatile String problem = "";

    public CallLog(Path file, Consumer<String> notices) {
        this.file = file;
        this.notices = notices;
    }

    /** Refuses a file that appending would spoil. One that merely cannot be written is only reported. */
    public synchronized void open() {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), "is a folder, not a file");
        }
        try {
            if (Files.isRegularFile(file) && !isNativeLog()) {
                throw new InputException(
                        file.toString(),
                        "is not a native log in UTF-8, so calls cannot be added to it; name another file");
            }
            write(new byte[0]);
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
                write(waiting.element());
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

    private boolean isNativeLog() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(SNIFFED), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .strip();
            return CallLine.OPENING.startsWith(start)
                    || start.startsWith(CallLine.OPENING)
                    || NATIVE_LINE.matcher(start).lookingAt();
        }
    }

    private void write(byte[] line) throws IOException {
        if (!Files.exists(file)) {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.exists(folder)) {
                Files.createDirectories(folder);
            }
            OwnerOnly.create(file);
        }
        boolean regular = Files.isRegularFile(file);
        if (regular) {
            OwnerOnly.restrict(file);
        }
        // Not a channel, which an interrupt would close half-way through a line.
        try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
            if (regular && endsMidLine()) {
                out.write('\n');
            }
            out.write(line);
        }
    }

    /** A kill or a full disk can leave half a line, which must not take the next one with it. */
    private boolean endsMidLine() throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(Math.max(0, in.length() - 1));
            int last = in.read();
            return last >= 0 && last != '\n';
        }
    }
}
