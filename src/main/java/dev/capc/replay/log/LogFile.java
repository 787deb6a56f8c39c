package dev.capc.replay.log;

import dev.capc.text.InputException;
import dev.capc.text.io.TextDecoder;
import dev.capc.text.io.UserFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One file of a log. When it has only grown since it was last read, only the new lines are read. */
final class LogFile {
    private static final int START_BYTES = 8 * 1024;
    private static final int SEAM_BYTES = 512;

    private final Path path;
    private final PiecePool pool;
    private CallCollector collector;
    private JsonLines lines;
    private LogFiles.@Nullable Stamp stamp;
    private boolean resumable;
    /** The last bytes that were read: if they are still there, the file was added to and not replaced. */
    private byte[] seam = new byte[0];

    private Charset charset = StandardCharsets.UTF_8;

    LogFile(Path path, PiecePool pool) {
        this.path = path;
        this.pool = pool;
        collector = new CallCollector(UserFiles.name(path), pool);
        lines = new JsonLines(path.toString(), collector);
    }

    CallCollector collected() {
        return collector;
    }

    long skipped() {
        return collector.skipped + (lines.unfinishedLine() > 0 ? 1 : 0);
    }

    String firstProblem() {
        return collector.skipped > 0
                ? collector.firstProblem
                : UserFiles.name(path) + ":" + lines.unfinishedLine() + ", which breaks off";
    }

    Charset charset() {
        return charset;
    }

    /** @param position told how many of the file's bytes have been read */
    synchronized void update(LogFiles.Stamp now, LongConsumer position) {
        if (now.equals(stamp)) {
            return;
        }
        boolean grown = resumable && stamp != null && now.size() > stamp.size();
        // Until the read ends well, what has been collected is not to be trusted.
        stamp = null;
        try (FileChannel channel = FileChannel.open(path)) {
            Runnable onRead = () -> position.accept(positionOf(channel));
            if (grown && Arrays.equals(seam, seamOf(channel))) {
                lines.read(new LogBytes(channel.position(lines.consumed()), charset, onRead));
            } else {
                readAfresh(channel, onRead);
            }
            seam = resumable ? seamOf(channel) : seam;
            stamp = now;
        } catch (IOException e) {
            throw InputException.of(path, e);
        } catch (UncheckedIOException e) {
            throw InputException.of(path, Objects.requireNonNull(e.getCause()));
        }
    }

    private void readAfresh(FileChannel channel, Runnable onRead) throws IOException {
        collector = new CallCollector(UserFiles.name(path), pool);
        lines = new JsonLines(path.toString(), collector);
        byte[] start = bytes(channel, 0, START_BYTES);
        charset = TextDecoder.charsetOfStart(path.toString(), start);
        boolean document = JsonDocument.begins(TextDecoder.clean(new String(start, charset)));
        resumable = !document && charset.equals(StandardCharsets.UTF_8);
        InputStream in = new LogBytes(channel, charset, onRead);
        if (document) {
            new JsonDocument(path.toString(), collector).read(in);
        } else {
            lines.read(in);
        }
    }

    private byte[] seamOf(FileChannel channel) throws IOException {
        int length = (int) Math.min(SEAM_BYTES, lines.consumed());
        return bytes(channel, lines.consumed() - length, length);
    }

    private static byte[] bytes(FileChannel channel, long from, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        int count = 1;
        while (buffer.hasRemaining() && count > 0) {
            count = channel.read(buffer, from + buffer.position());
        }
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private static long positionOf(FileChannel channel) {
        try {
            return channel.position();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
