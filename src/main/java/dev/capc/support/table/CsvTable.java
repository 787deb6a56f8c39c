package dev.capc.support.table;

import dev.capc.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table as spreadsheets or Markdown save it: any separator, any letter case, blank rows, a title above the header. */
public record CsvTable(List<String> header, List<Row> rows) {
    private static final int TITLE_LINES = 30;
    private static final Pattern RULE = Pattern.compile("[|: \\t]*+-[-|: \\t]*+");
    private static final Pattern NOT_OF_A_NAME = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");

    public record Row(String source, long line, List<String> header, List<String> cells) {
        /** For messages. */
        public String place() {
            return source + ", line " + line;
        }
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
        String table = text.substring(bestOffset);
        return bestSeparator == '|' && table.lines().skip(1).limit(1).anyMatch(RULE.asMatchPredicate())
                ? markdown(source, table, bestLine)
                : read(source, table, bestSeparator, bestLine);
    }

    /** Quotes mean nothing here, and the lines round the rows are prose. */
    private static CsvTable markdown(String source, String text, int linesAbove) {
        List<String> lines = text.lines().toList();
        List<String> header = List.of();
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            List<String> cells = Stream.of(BAR.split(line.replaceAll("^\\||(?<!\\\\)\\|$", ""), -1))
                    .map(cell -> trim(cell.replace("\\|", "|").replaceAll("<br ?/?>", "\n")))
                    .toList();
            List<String> keys = cells.stream().map(CsvTable::key).toList();
            if (i == 0) {
                header = keys;
            } else if (line.contains("|")
                    && !keys.equals(header)
                    && !RULE.matcher(line).matches()
                    && cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                Row row = new Row(source, linesAbove + i + 1L, header, cells);
                if (cells.size() > header.size()) {
                    throw new InputException(
                            row.place(), "more cells than the header has; write a bar inside a cell as \\|");
                }
                rows.add(row);
            }
        }
        return new CsvTable(header, List.copyOf(rows));
    }

    /** Whether a row has fewer cells than the rows before it, and so lost its end. Some writers leave out empty last cells. */
    public boolean isCutOff(Row row) {
        return row.cells.size() < header.size()
                && rows.stream()
                        .allMatch(other -> other.line == row.line
                                || other.cells.size() < 2
                                || other.cells.size() > row.cells.size());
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
                Row row = new Row(source, linesAbove + parser.getCurrentLineNumber(), header, cells);
                if (header.isEmpty()) {
                    header = keys;
                } else if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
                    throw new InputException(
                            row.place(),
                            "more cells than the header has; put quotes round text that holds a separator");
                } else if (!keys.equals(header) && cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                    rows.add(row);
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

    /** A column's name without its case, spaces and punctuation. */
    public static String key(String name) {
        return NOT_OF_A_NAME.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
