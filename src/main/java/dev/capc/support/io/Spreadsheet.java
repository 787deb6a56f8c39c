package dev.capc.support.io;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An Excel workbook, as the CSV text of each of its sheets. Its library is loaded only when there is one to read. */
final class Spreadsheet {
    private static final long UNPACKED_BYTES = 8 * Limits.DOCUMENT_BYTES;

    private Spreadsheet() {}

    /** Each row is on the line of its number, unless a cell above it holds a line break. */
    static List<String> sheets(String source, byte[] bytes) {
        try {
            requireWithinLimit(source, bytes);
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(false, true))) {
                List<String> sheets = new ArrayList<>();
                for (Sheet sheet : book.getSheets().toList()) {
                    if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                        sheets.add(csv(source, sheet));
                    }
                }
                return sheets;
            }
        } catch (InputException refused) {
            throw refused;
        } catch (IOException | RuntimeException e) {
            throw new InputException(source, "is not a valid XLSX workbook; save it again, or as CSV");
        }
    }

    /** The library holds all of a workbook's strings, and a small file can unpack to a vast one. */
    private static void requireWithinLimit(String source, byte[] bytes) throws IOException {
        long size = 0;
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    size += in.skip(UNPACKED_BYTES + 1 - size);
                }
                Limits.requireSize(source + ", unpacked", size, UNPACKED_BYTES);
            }
        }
    }

    private static String csv(String source, Sheet sheet) throws IOException {
        StringBuilder text = new StringBuilder();
        int width = 0;
        int line = 1;
        try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); line++) {
                Row row = each.next();
                for (; line < row.getRowNum(); line++) {
                    text.append('\n');
                    Limits.requireSize(source, text.length(), Limits.DOCUMENT_BYTES);
                }
                // A sheet leaves out a row's last cells when they are empty, which in a text file would mean that it
                // was cut off.
                width = Math.max(width, row.getCellCount());
                for (int column = 0; column < width; column++) {
                    text.append(column == 0 ? "" : ",")
                            .append(column < row.getCellCount() ? quoted(value(row.getCell(column))) : "");
                }
                Limits.requireSize(source, text.append('\n').length(), Limits.DOCUMENT_BYTES);
            }
        }
        return text.toString();
    }

    private static String value(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        if (value instanceof BigDecimal number) {
            return number.round(MathContext.DECIMAL64).stripTrailingZeros().toPlainString();
        }
        return value == null ? "" : value.toString();
    }

    private static String quoted(String cell) {
        return cell.chars().anyMatch(c -> ",;|\t\"\r\n".indexOf(c) >= 0)
                ? '"' + cell.replace("\"", "\"\"") + '"'
                : cell;
    }
}
