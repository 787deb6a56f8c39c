package dev.capc.log.file;

import dev.capc.log.wire.PackedBodies;
import dev.capc.support.InputException;
import dev.capc.support.io.TableFile;
import dev.capc.support.io.TextDecoder;
import dev.capc.support.io.UserFiles;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * A file of a log, which may be packed or lie in a zip archive.
 *
 * @param entry its name in the archive; empty for a file of its own
 */
public record LogSource(Path file, String entry) {
    private static final int CHUNK = 1 << 16;
    private static final int MARK = 4;

    /** The files in a zip archive, or else the file itself. */
    public static List<LogSource> in(Path file) throws IOException {
        if (!UserFiles.extension(UserFiles.name(file)).equals("zip")) {
            return List.of(new LogSource(file, ""));
        }
        try (ZipFile zip = archive(file)) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory() && !entry.getName().matches("(.*/)?(__MACOSX/.*|\\.[^/]*)"))
                    .map(ZipEntry::getName)
                    .sorted()
                    .map(name -> new LogSource(file, name))
                    .toList();
        } catch (ZipException e) {
            throw new InputException(file.toString(), "is not a valid zip archive, or has a password");
        }
    }

    /** Names in an older archive are in no stated encoding, and any byte is a letter in this one. */
    private static ZipFile archive(Path file) throws IOException {
        return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    }

    public String name() {
        return entry.isEmpty() ? UserFiles.name(file) : entry.substring(entry.lastIndexOf('/') + 1);
    }

    @Override
    public String toString() {
        return entry.isEmpty() ? file.toString() : file + "/" + entry;
    }

    /** Whether its bytes on the disk are its content, so that it can be read on from the middle. */
    public boolean isPlain() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] mark = in.readNBytes(MARK);
            return entry.isEmpty() && !PackedBodies.isGzip(mark) && !PackedBodies.isZstd(mark);
        }
    }

    /** @param position told how many of the file's bytes have been read */
    public InputStream unpacked(LongConsumer position) throws IOException {
        PushbackInputStream raw =
                new PushbackInputStream(entry.isEmpty() ? counted(position) : fromArchive(position), MARK);
        try {
            byte[] mark = raw.readNBytes(MARK);
            raw.unread(mark);
            return PackedBodies.isGzip(mark)
                    ? new GZIPInputStream(raw, CHUNK)
                    : PackedBodies.isZstd(mark) ? PackedBodies.zstd(raw) : raw;
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /** The first unpacked bytes, or as many as can be read. */
    public byte[] start(int length) throws IOException {
        try (InputStream in = unpacked(position -> {})) {
            return new LogBytes(in, StandardCharsets.UTF_8).readNBytes(length);
        }
    }

    /** The beginning as text, for telling what kind of file it is. Empty when it cannot be read as text. */
    public String startText() {
        if (entry.isEmpty() && (!Files.isRegularFile(file) || TableFile.isWorkbook(name()))) {
            return UserFiles.start(file);
        }
        try {
            byte[] start = start(CHUNK);
            return TextDecoder.clean(new String(start, TextDecoder.charsetOfStart(toString(), start)));
        } catch (IOException | InputException e) {
            return "";
        }
    }

    private InputStream counted(LongConsumer position) throws IOException {
        FileChannel channel = FileChannel.open(file);
        return new FilterInputStream(Channels.newInputStream(channel)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                position.accept(channel.position());
                return in.read(into, offset, length);
            }
        };
    }

    private InputStream fromArchive(LongConsumer position) throws IOException {
        ZipFile zip = archive(file);
        ZipEntry found = zip.getEntry(entry);
        if (found == null) {
            zip.close();
            throw new NoSuchFileException(toString());
        }
        return new FilterInputStream(zip.getInputStream(found)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                position.accept(0);
                return in.read(into, offset, length);
            }

            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }
}
