package dev.capc.log.read;

import dev.capc.log.BlockPool;
import dev.capc.log.file.JsonDocument;
import dev.capc.log.file.JsonLines;
import dev.capc.log.file.LogBytes;
import dev.capc.log.file.LogSource;
import dev.capc.log.file.TableRecords;
import dev.capc.log.file.YamlRecords;
import dev.capc.log.format.LogFormats;
import dev.capc.log.wire.LogFormat;
import dev.capc.support.InputException;
import dev.capc.support.io.TableFile;
import dev.capc.support.io.TextDecoder;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** One file of a log. When it has only grown since it was last read, only the new lines are read. */
final class LogFile {
    private static final int START_BYTES = 8 * 1024;
    private static final int SEAM_BYTES = 512;

    private final LogSource source;
    private final BlockPool pool;
    private CallCollector collector;
    private JsonLines lines;
    private LogFiles.@Nullable Stamp stamp;
    private boolean resumable;
    /** The last bytes that were read: if they are still there, the file was added to and not replaced. */
    private byte[] seam = new byte[0];

    private Charset charset = StandardCharsets.UTF_8;

    LogFile(LogSource source, BlockPool pool) {
        this.source = source;
        this.pool = pool;
        collector = new CallCollector(source.name(), pool, true);
        lines = new JsonLines(source.toString(), collector);
    }

    LogSource source() {
        return source;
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
                : source.name() + ":" + lines.unfinishedLine() + ", which breaks off";
    }

    Charset charset() {
        return charset;
    }

    /**
     * @param withPrompts false to pass over request bodies, whose tokens are slow to count
     * @param position told how many of the file's bytes have been read
     */
    synchronized void update(LogFiles.Stamp now, boolean withPrompts, LongConsumer position) {
        boolean lacking = withPrompts && collector.calls.promptsLeftOut();
        if (now.equals(stamp) && !lacking) {
            return;
        }
        collector.withPrompts = withPrompts;
        boolean grown = resumable && !lacking && stamp != null && now.size() > stamp.size();
        // Until the read ends well, what has been collected is not to be trusted.
        stamp = null;
        reading(() -> {
            try (FileChannel channel = FileChannel.open(source.file())) {
                if (grown && Arrays.equals(seam, seamOf(channel))) {
                    lines.read(new LogBytes(Channels.newInputStream(channel.position(lines.consumed())), charset));
                } else {
                    readAfresh(new CallCollector(source.name(), pool, withPrompts), position);
                }
                seam = resumable ? seamOf(channel) : seam;
            }
        });
        stamp = now;
    }

    /** Reads it again, as one of several files that these formats read in turn. */
    synchronized void readAsPart(List<LogFormat> formats, boolean withPrompts) {
        stamp = null;
        reading(() -> readAfresh(new CallCollector(source.name(), pool, withPrompts, formats), position -> {}));
    }

    private interface Reading {
        void run() throws IOException;
    }

    private void reading(Reading work) {
        try {
            work.run();
        } catch (EOFException | ZipException e) {
            throw new InputException(
                    source.toString(), "is not a sound " + (source.entry().isEmpty() ? "gzip" : "zipped") + " file");
        } catch (IOException e) {
            throw InputException.of(source.file(), e);
        } catch (UncheckedIOException e) {
            throw InputException.of(source.file(), Objects.requireNonNull(e.getCause()));
        }
    }

    private void readAfresh(CallCollector fresh, LongConsumer position) throws IOException {
        String name = source.toString();
        collector = fresh;
        lines = new JsonLines(name, collector);
        resumable = false;
        byte[] bytes = source.start(START_BYTES);
        boolean workbook = TableFile.isArchive(bytes);
        charset = workbook ? StandardCharsets.UTF_8 : TextDecoder.charsetOfStart(name, bytes);
        String start = workbook ? "" : TextDecoder.clean(new String(bytes, charset));
        try (InputStream unpacked = source.unpacked(position)) {
            LogBytes in = new LogBytes(unpacked, charset);
            if (JsonDocument.begins(start)) {
                new JsonDocument(name, collector).read(in.text());
            } else if (YamlRecords.begins(start)) {
                new YamlRecords(name, in.text(), collector).read();
            } else if (workbook || TableRecords.begins(start, LogFormats.tables())) {
                TableRecords.read(name, in, LogFormats.tables(), collector);
            } else {
                resumable = charset.equals(StandardCharsets.UTF_8) && source.isPlain();
                lines.read(in);
            }
            if (in.brokeOff() && skipped() == 0) {
                collector.skip(collector.lastRecord + 1, "where the packed file breaks off");
            }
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
}
