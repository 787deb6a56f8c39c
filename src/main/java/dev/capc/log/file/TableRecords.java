package dev.capc.log.file;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.Json;
import dev.capc.support.io.TableFile;
import dev.capc.support.table.CsvTable;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a log that was exported as a table. Each row becomes a record with the columns that its format names. */
public final class TableRecords {
    private static final int TITLE_LINES = 30;
    private static final int LONGEST_NAME = 100;
    private static final Pattern SEPARATOR = Pattern.compile("[,;\t|]");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([,. '’\\u202F]\\d{3})+([.,]0{1,2})?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d+,\\d+([eE][+-]?\\d+)?");

    private static final Pattern WIDE_NUMBER = Pattern.compile("[\\d０-９.,．，]+");
    private static final Pattern TIME_COLUMN = Pattern.compile("(?i).*(date|time|created).*");
    private static final Pattern SUM = Pattern.compile("(?i)((grand|sub) ?)?(totals?|sum|summe|gesamt):?");

    private static final Pattern DASH = Pattern.compile("\\$? *[-‐‑‒–—−]{1,2}");
    private static final Pattern NUMBER_COLUMN = Pattern.compile(".*(token|requests|cost|spend).*");

    private static final Pattern EVERY_CALL_HAS = Pattern.compile(
            "(usage)?(input|output|prompt|completion)tokens(nocache)?|tokens(prompt|completion)|nummodelrequests");

    private TableRecords() {}

    /** @param tables the columns of each format, the telling one first */
    public static boolean begins(String start, List<List<String>> tables) {
        return !columnsOf(start, tables).isEmpty();
    }

    private static List<String> columnsOf(String start, List<List<String>> tables) {
        if (start.stripLeading().startsWith("{") || start.stripLeading().startsWith("[")) {
            return List.of();
        }
        // A document may show such a table among its prose.
        boolean onlyTable = start.lines()
                        .limit(TITLE_LINES)
                        .filter(line -> !line.isBlank() && !line.startsWith("|"))
                        .count()
                <= 1;
        List<Set<String>> headers = start.lines()
                .limit(TITLE_LINES)
                .filter(line -> !line.startsWith("|") || onlyTable)
                .map(line -> Stream.of(SEPARATOR.split(line, -1))
                        .filter(cell -> cell.strip().length() <= LONGEST_NAME)
                        .map(TableRecords::key)
                        .collect(Collectors.toSet()))
                .toList();
        return tables.stream()
                .filter(columns -> headers.stream()
                        .anyMatch(header -> header.contains(key(columns.get(0)))
                                && columns.stream()
                                                .map(TableRecords::key)
                                                .filter(header::contains)
                                                .count()
                                        > (columns.size() == 2 && start.contains("{\"") ? 1 : 2)))
                .findFirst()
                .orElse(List.of());
    }

    public static void read(String file, InputStream in, List<List<String>> tables, RecordSink sink)
            throws IOException {
        byte[] bytes = in.readNBytes((int) Limits.DOCUMENT_BYTES + 1);
        Limits.requireSize(file, bytes.length, Limits.DOCUMENT_BYTES);
        List<String> sheets = TableFile.sheets(file, bytes, note -> {}).stream()
                .filter(sheet -> begins(sheet, tables))
                .toList();
        if (sheets.isEmpty()) {
            throw new InputException(file, "has no sheet with the columns of a usage export");
        }
        sheets.forEach(sheet -> read(file, sheet, columnsOf(sheet, tables), sink));
    }

    private static void read(String file, String text, List<String> columns, RecordSink sink) {
        CsvTable table = CsvTable.parse(file, text, columns.toArray(String[]::new));
        List<String> present = columns.stream().filter(table::has).toList();
        Map<String, SheetDates> dates = present.stream()
                .filter(TIME_COLUMN.asMatchPredicate())
                .collect(Collectors.toMap(
                        Function.identity(),
                        column -> new SheetDates(table.rows().stream()
                                .map(row -> row.text(column))
                                .toList())));
        List<String> counts = present.stream()
                .filter(column -> EVERY_CALL_HAS.matcher(key(column)).matches())
                .toList();
        Map<String, Long> firstEmpty = new TreeMap<>();
        for (CsvTable.Row row : table.rows()) {
            long line = row.line();
            if (isRemark(row, dates.keySet())) {
                sink.skip(line, "taken for a note, or for a sum of the other rows");
                continue;
            }
            if (table.isCutOff(row)) {
                sink.skip(line, "a row that is cut short");
                continue;
            }
            if (counts.stream().anyMatch(column -> !row.text(column).isEmpty())) {
                counts.stream()
                        .filter(column -> row.text(column).isEmpty())
                        .forEach(column -> firstEmpty.putIfAbsent(column, line));
            }
            ObjectNode record = Json.object();
            present.forEach(column -> record.put(
                    column,
                    dates.containsKey(column)
                            ? dates.get(column).iso(row.text(column))
                            : value(column, row.text(column))));
            sink.accept(record, line);
        }
        firstEmpty.forEach((column, line) -> sink.note("An empty cell under " + column
                + " is taken for 0; the first is on line " + line + " of " + file + "."));
        dates.values().stream()
                .map(SheetDates::doubtful)
                .filter(date -> !date.isEmpty())
                .findFirst()
                .ifPresent(
                        date -> sink.note(
                                "Dates such as " + date
                                        + " are ambiguous, since day, month and year could be in another order, so they were not read; save them like 2026-12-20."));
    }

    private static boolean isRemark(CsvTable.Row row, Set<String> timeColumns) {
        List<String> filled = row.cells().stream()
                .map(String::strip)
                .filter(cell -> !cell.isEmpty())
                .toList();
        boolean undated =
                timeColumns.stream().allMatch(column -> row.text(column).isEmpty());
        return filled.size() < 2
                || SUM.matcher(filled.get(0)).matches()
                || (undated
                        && (filled.stream().anyMatch(SUM.asMatchPredicate())
                                || (!timeColumns.isEmpty()
                                        && filled.stream()
                                                .allMatch(cell -> cell.chars().noneMatch(Character::isLetter)))));
    }

    /** Counts are whole, so a separator before three digits groups thousands. In money it may be a decimal mark. */
    private static String value(String column, String typed) {
        String cell = WIDE_NUMBER.matcher(typed).matches() ? Normalizer.normalize(typed, Normalizer.Form.NFKC) : typed;
        if (DASH.matcher(cell).matches()) {
            return NUMBER_COLUMN.matcher(key(column)).matches() ? "0" : "";
        }
        if (!key(column).matches(".*(cost|spend).*") && GROUPED.matcher(cell).matches()) {
            return cell.replaceFirst("[.,]0{1,2}$", "").replaceAll("\\D", "");
        }
        String bare = cell.startsWith("$") ? cell.substring(1) : cell;
        return DECIMAL_COMMA.matcher(bare).matches() ? bare.replace(',', '.') : bare;
    }

    private static String key(String name) {
        return CsvTable.key(name);
    }
}
