package dev.capc.support.io;

import dev.capc.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table as spreadsheets save it: any separator, any letter case, blank rows, a title above the header. */
public record CsvTable(List<String> header, List<Row> rows) {
    private static final int TITLE_LINES = 30;

    /** @param place the file and line, for messages */
    public record Row(String place, List<String> header, List<String> cells) {
        /** The first of the named columns that has a value here; empty when none has. */
        public String text(String... columns) {
            for (String column : columns) {
                int index = header.indexOf(key(column));
                if (index >= 0 && index < cells.size() && !cells.get(index).isEmpty()) {
                    return cells.get(index);
                }
            }
            return "";
        }
    }

    /** Reads from the first row that names one of {@code knownColumns}. */
    public static CsvTable parse(String source, String text, String... knownColumns) {
        Set<String> known = Arrays.stream(knownColumns).map(CsvTable::key).collect(Collectors.toSet());
        CsvTable best = null;
        int offset = 0;
        int bestLine = 0;
        int bestOffset = 0;
        char bestSeparator = ',';
        for (int line = 0; line < TITLE_LINES && offset < text.length(); line++) {
            int end = text.indexOf('\n', offset) < 0 ? text.length() : text.indexOf('\n', offset);
            for (char separator : new char[] {',', ';', '\t', '|'}) {
                List<String> names = Arrays.stream(text.substring(offset, end).split("[" + separator + "]"))
                        .map(CsvTable::key)
                        .toList();
                long found = names.stream().filter(known::contains).count();
                if (found
                        > (best == null
                                ? 0
                                : best.header.stream().filter(known::contains).count())) {
                    best = new CsvTable(names, List.of());
                    bestLine = line;
                    bestOffset = offset;
                    bestSeparator = separator;
                }
            }
            offset = end + 1;
        }
        if (best == null) {
            throw new InputException(source, "no header row with a column named \"" + knownColumns[0] + "\"");
        }
        return read(source, text.substring(bestOffset), bestSeparator, bestLine);
    }

    /** As lenient as spreadsheets are. */
    public static CSVFormat format(char separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
    }

    private static CsvTable read(String source, String text, char separator, int linesAbove) {
        List<String> header = List.of();
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format(separator))) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream().map(CsvTable::trim).toList();
                List<String> keys = cells.stream().map(CsvTable::key).toList();
                String place = source + ", line " + (linesAbove + parser.getCurrentLineNumber());
                if (header.isEmpty()) {
                    header = keys;
                } else if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
                    throw new InputException(
                            place, "more cells than the header has; put quotes round text that holds a separator");
                } else if (!keys.equals(header) && cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                    rows.add(new Row(place, header, cells));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(source, "not a readable table: a quoted cell is never closed");
        }
        return new CsvTable(header, List.copyOf(rows));
    }

    public boolean has(String column) {
        return header.contains(key(column));
    }

    private static String trim(String cell) {
        return cell.replace('\u00A0', ' ').strip();
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
