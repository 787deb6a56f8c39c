package dev.capc.support.io;

import dev.capc.support.Hashes;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;

/** A file of worked-out bytes that only saves time. If it is missing, damaged or made for something else, it is not there. */
public final class CheckedFile {
    private static final int MOST_BYTES = 64 << 20;

    private CheckedFile() {}

    /** The content, if the file was written whole and under this key. */
    public static Optional<ByteBuffer> read(Path file, String key) {
        try (InputStream in = new FileInputStream(file.toFile())) {
            byte[] bytes = new byte[Math.min(in.available(), MOST_BYTES)];
            int length = in.readNBytes(bytes, 0, bytes.length);
            if (length < Long.BYTES) {
                return Optional.empty();
            }
            ByteBuffer content = ByteBuffer.wrap(bytes, 0, length);
            return content.getLong() == checksum(key, content.slice())
                    ? Optional.of(content.slice())
                    : Optional.empty();
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    /** The whole file for this content. */
    public static byte[] bytes(String key, ByteBuffer content) {
        return ByteBuffer.allocate(Long.BYTES + content.remaining())
                .putLong(checksum(key, content.slice()))
                .put(content)
                .array();
    }

    /** Of this name, beside the program's jar. */
    public static Path besideProgram(String name) {
        return program().resolveSibling(name);
    }

    /** The jar, or the folder of classes. */
    public static Path program() {
        try {
            return Path.of(CheckedFile.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static long checksum(String key, ByteBuffer content) {
        CRC32 sum = new CRC32();
        sum.update(content);
        return Hashes.chain(Hashes.of(key), sum.getValue());
    }
}
