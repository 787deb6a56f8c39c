package dev.capc.support.io;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** The text of a file that may hold a table, whether it was saved as text or as an Excel workbook. */
public final class TableFile {
    private TableFile() {}

    /** Whether the bytes begin a zip archive, as a workbook does. */
    public static boolean isArchive(byte[] start) {
        return TextDecoder.startsWith(start, 'P', 'K', 3, 4);
    }

    public static boolean isWorkbook(String name) {
        return UserFiles.extension(name).matches("xls[xm]");
    }

    /**
     * One for each sheet; a text file has one.
     *
     * @param notes is told what had to be guessed
     */
    public static List<String> sheets(String source, byte[] bytes, Consumer<String> notes) {
        if (isArchive(bytes)) {
            return Spreadsheet.sheets(source, bytes);
        }
        if (TextDecoder.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(
                    source, "is an older Office file, or has a password; save it as XLSX or CSV without one");
        }
        TextDecoder.Decoded decoded = TextDecoder.decode(source, bytes);
        decoded.notes().forEach(notes);
        return List.of(decoded.text());
    }

    /** For telling what a workbook holds. */
    static String largestSheet(Path file) {
        return sheets(file.toString(), UserFiles.bytes(file, Limits.DOCUMENT_BYTES), note -> {}).stream()
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }
}
