package dev.capc.log.file;

import java.time.LocalDateTime;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the dates of one column, as a spreadsheet saved them, back into ISO 8601. */
final class SheetDates {
    private static final Pattern DATE = Pattern.compile(
            "(?i)(\\w{1,9})([-/. ])(\\w{1,9})(?:\\2|, )(\\d{1,4}),?(?:[ T](\\d{1,2})(:\\d\\d[\\d:.]*) ?([ap]m)?)?");
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}(\\.\\d+)?");
    private static final LocalDateTime SERIAL_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final int MONTHS = 12;

    private final boolean dayFirst;
    private final boolean monthFirst;

    /** Whether 01/02 is in January is told by the column's other dates. If none tells, such dates stay unread. */
    SheetDates(List<String> column) {
        List<Matcher> dates = column.stream()
                .map(DATE::matcher)
                .filter(date -> date.matches() && date.group(1).length() <= 2)
                .toList();
        dayFirst = dates.stream()
                .anyMatch(
                        date -> number(date.group(1)) > MONTHS || date.group(2).equals("."));
        monthFirst = dates.stream().anyMatch(date -> number(date.group(3)) > MONTHS);
    }

    /** Any other text comes back as it is. */
    String iso(String cell) {
        if (SERIAL.matcher(cell).matches()) {
            return SERIAL_ZERO
                    .plusSeconds(Math.round(Double.parseDouble(cell) * 86_400))
                    .toString();
        }
        Matcher date = DATE.matcher(cell);
        if (!date.matches()) {
            return cell;
        }
        String first = date.group(1);
        String second = date.group(3);
        boolean yearFirst = number(first) > 1000;
        boolean monthLeads = !yearFirst && (number(first) < 0 || (number(second) >= 0 && monthFirst));
        boolean known = yearFirst || number(first) < 0 || number(second) < 0 || dayFirst != monthFirst;
        int year = number(yearFirst ? first : date.group(4));
        return !known
                ? cell
                : String.format(
                        Locale.ROOT,
                        "%d-%02d-%02d%s",
                        year < 100 ? 2000 + year : year,
                        month(monthLeads ? first : second),
                        number(yearFirst ? date.group(4) : monthLeads ? second : first),
                        time(date));
    }

    private static String time(Matcher date) {
        if (date.group(5) == null) {
            return "";
        }
        int hour = number(date.group(5));
        String half = date.group(7);
        return String.format(
                Locale.ROOT,
                " %02d%s",
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0),
                date.group(6));
    }

    private static int month(String text) {
        return Stream.of(Month.values())
                .filter(month -> text.length() >= 3 && month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .map(Month::getValue)
                .orElse(number(text));
    }

    /** -1 for a word. */
    private static int number(String text) {
        return text.chars().allMatch(Character::isDigit) ? Integer.parseInt(text) : -1;
    }
}
