package dev.capc.support.io;

import dev.capc.support.InputException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The one place where bytes become text: any encoding in, LF line ends and no byte-order mark out. */
public final class TextDecoder {

    private static final int SAMPLE_BYTES = 64 * 1024;

    /** @param notes what had to be guessed, for the user to check */
    public record Decoded(String text, List<String> notes) {}

    private TextDecoder() {}

    public static Decoded decode(String source, byte[] bytes) {
        Optional<Charset> unicode = unicode(bytes, true);
        Charset charset = unicode.orElseGet(() -> CodePages.guess(bytes));
        String text = new String(bytes, charset);
        requireText(source, text);
        List<String> notes = new ArrayList<>();
        if (unicode.isEmpty()) {
            notes.add(source + ": not Unicode, so it was read as " + charset.name()
                    + ". If letters look wrong, save it as UTF-8.");
        } else if (text.indexOf('\uFFFD') >= 0) {
            notes.add(source + ": has damaged characters, shown as \uFFFD.");
        }
        return new Decoded(clean(text), List.copyOf(notes));
    }

    /** The encoding of a file too large to hold, judged by its beginning. */
    public static Charset charsetOfStart(String source, byte[] start) {
        Charset charset = unicode(start, false).orElseGet(() -> CodePages.guess(start));
        requireText(source, new String(start, charset));
        return charset;
    }

    /** Drops byte-order and DOS end-of-file marks, and makes every line end LF. */
    public static String clean(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\uFEFF') {
            start++;
        }
        int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
        return text.substring(start, end)
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static Optional<Charset> unicode(byte[] bytes, boolean whole) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Optional.of(Charset.forName("UTF-32LE"));
        } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32BE"));
        } else if (startsWith(bytes, 0xFF, 0xFE) || mostlyZeroAt(bytes, 1)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        } else if (startsWith(bytes, 0xFE, 0xFF) || mostlyZeroAt(bytes, 0)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return startsWith(bytes, 0xEF, 0xBB, 0xBF) || isUtf8(bytes, whole)
                ? Optional.of(StandardCharsets.UTF_8)
                : Optional.empty();
    }

    /** Unmarked UTF-16 shows itself by the zero half of its spaces and line ends. */
    private static boolean mostlyZeroAt(byte[] bytes, int parity) {
        int length = Math.min(bytes.length, SAMPLE_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        return bytes.length % 2 == 0 && zeros[parity] > length / 50 && zeros[parity] > 4 * zeros[1 - parity];
    }

    /** A few stray bytes among many sound sequences are damage, not another encoding. */
    private static boolean isUtf8(byte[] bytes, boolean whole) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return true;
        }
        long damaged = 0;
        long sound = 0;
        for (int i = 0; i < text.length() - (whole ? 0 : 1); i++) {
            damaged += text.charAt(i) == '\uFFFD' ? 1 : 0;
            sound += text.charAt(i) > 127 && text.charAt(i) != '\uFFFD' ? 1 : 0;
        }
        return sound >= damaged * 4 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
    }

    private static void requireText(String source, String text) {
        int length = Math.min(text.length(), SAMPLE_BYTES);
        int controls = 0;
        for (int i = 0; i < length; i++) {
            char c = text.charAt(i);
            controls += c == 0 ? 8 : c < 9 || (c > 13 && c < 26) ? 1 : 0;
        }
        if (controls > 0 && controls * 50 > length) {
            throw new InputException(source, "is a binary file, not text");
        }
    }

    public static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
