package dev.capc.workspace;

import dev.capc.support.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A workspace file as it was when last read or written, so that a later save can tell if someone else has changed it.
 *
 * @param digest of its content; empty when that is not known
 */
public record SavedFile(Path path, String digest) {
    public static SavedFile asItIs(Path file) {
        return new SavedFile(file.toAbsolutePath(), digest(file));
    }

    /** A file that has gone has nothing to lose. */
    public boolean hasChanged() {
        return Files.isRegularFile(path) && !digest(path).equals(digest);
    }

    private static String digest(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw InputException.of(file, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
