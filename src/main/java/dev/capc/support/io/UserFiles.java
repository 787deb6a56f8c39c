package dev.capc.support.io;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.Objects;

/** Reads and writes whole files, turning every failure into an {@link InputException}. */
public final class UserFiles {
    private static final int START = 64 * 1024;

    private UserFiles() {}

    public static String name(Path file) {
        Path name = file.getFileName();
        return name == null ? file.toString() : name.toString();
    }

    /** In lower case and without the dot; empty when there is none. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    public static byte[] bytes(Path file, long limit) {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), "is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            Limits.requireSize(file.toString(), Files.size(file), limit);
            // A pipe reports no size, so the read is bounded too.
            byte[] bytes = in.readNBytes(Math.toIntExact(limit + 1));
            Limits.requireSize(file.toString(), bytes.length, limit);
            return bytes;
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    public static String text(Path file) {
        return TextDecoder.decode(file.toString(), bytes(file, Limits.DOCUMENT_BYTES))
                .text();
    }

    /** The first 64 kB as text, for telling what kind of file it is. Empty when it cannot be read as text. */
    public static String start(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (TableFile.isWorkbook(name(file))) {
                String sheet = TableFile.largestSheet(file);
                return sheet.substring(0, Math.min(sheet.length(), START));
            }
            byte[] bytes = in.readNBytes(START);
            return TextDecoder.clean(new String(bytes, TextDecoder.charsetOfStart(file.toString(), bytes)));
        } catch (IOException | InputException e) {
            return "";
        }
    }

    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Replaces the file in one step, so that a crash leaves either the old content or the new. */
    public static void write(Path file, byte[] content) {
        write(file, content, false);
    }

    /** The same, for a file that may hold private text. */
    public static void write(Path file, byte[] content, boolean ownerOnly) {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), "is a folder, not a file");
        }
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                Files.write(file, content);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content, ownerOnly);
            }
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    private static void replace(Path target, byte[] content, boolean ownerOnly) throws IOException {
        try (Draft beside = Draft.in(target.resolveSibling(""))) {
            Path draft = beside.path();
            try (FileChannel out = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                if (ownerOnly) {
                    OwnerOnly.restrict(draft);
                }
                ByteBuffer buffer = ByteBuffer.wrap(content);
                while (buffer.hasRemaining()) {
                    out.write(buffer);
                }
                out.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** A file shipped inside the program. */
    public static byte[] resource(Class<?> beside, String name) {
        try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
