package dev.capc.log.file;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the dates of one column, as a spreadsheet saved them, back into ISO 8601. */
final class SheetDates {
    private static final Pattern DATE = Pattern.compile(
            "(?iU)(?:\\p{L}{2,10}\\.?, )?(\\d{1,4}|\\p{L}{3,10})(?:st|nd|rd|th)?([-/.年 ]) ?(\\d{1,2}|\\p{L}{3,10})(?:st|nd|rd|th)?[-/.,月 ] ?(\\d{1,4})[日.,]?(?:[ T](\\d{1,2})(:\\d\\d[\\d:.]*)\\s?([ap]m)?(.*))?");
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}([.,]\\d+)?");
    private static final Pattern SIX_DIGITS = Pattern.compile("^(\\d\\d)(\\d\\d)(\\d\\d)$");
    private static final LocalDateTime SERIAL_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** No model was billed by the token before this. */
    private static final int FIRST_YEAR = 2020;

    private static final List<Locale> LANGUAGES = Stream.of("en", "de", "fr", "es", "it", "nl", "pt")
            .map(Locale::forLanguageTag)
            .toList();

    /** Which of a date's three parts, as groups of the pattern, is which. */
    private enum Order {
        YEAR_FIRST(1, 3, 4),
        DAY_FIRST(4, 3, 1),
        MONTH_FIRST(4, 1, 3);

        private final int year;
        private final int month;
        private final int day;

        Order(int year, int month, int day) {
            this.year = year;
            this.month = month;
            this.day = day;
        }

        Optional<LocalDate> read(Matcher date) {
            int named = number(date.group(year));
            boolean unusual = this == MONTH_FIRST && date.group(2).equals(".") && number(date.group(1)) >= 0;
            try {
                return Optional.of(LocalDate.of(
                                named < 100 ? 2000 + named : named, month(date.group(month)), number(date.group(day))))
                        .filter(read -> read.getYear() >= FIRST_YEAR && !unusual);
            } catch (DateTimeException e) {
                return Optional.empty();
            }
        }
    }

    private final List<Order> orders;
    private String doubtful = "";

    /** Whether 01/02/26 is in January is told by the column's other dates. If none tells, such dates stay unread. */
    SheetDates(List<String> column) {
        List<Matcher> dates = column.stream()
                .distinct()
                .map(SheetDates::parts)
                .filter(Matcher::matches)
                .filter(date -> date.group(1).length() <= 2)
                .toList();
        Map<Order, Long> fitting = new EnumMap<>(Order.class);
        Stream.of(Order.values())
                .forEach(order -> fitting.put(
                        order,
                        dates.stream()
                                .filter(date -> order.read(date).isPresent())
                                .count()));
        List<Order> best = fitting.keySet().stream()
                .filter(order -> Objects.equals(fitting.get(order), Collections.max(fitting.values())))
                .toList();
        // An export covers months. An order that spreads it over years has taken its days for years.
        List<Order> brief = best.stream().filter(order -> isBrief(order, dates)).toList();
        orders = brief.isEmpty() ? best : brief;
    }

    private static boolean isBrief(Order order, List<Matcher> dates) {
        TreeSet<Integer> years = new TreeSet<>();
        dates.forEach(date -> order.read(date).ifPresent(read -> years.add(read.getYear())));
        return years.isEmpty() || years.last() - years.first() <= 1;
    }

    /** The first date that could be read in more than one way; empty when there was none. */
    String doubtful() {
        return doubtful;
    }

    /** Any other text comes back as it is, and a doubtful date as none. */
    String iso(String cell) {
        if (SERIAL.matcher(cell).matches()) {
            return SERIAL_ZERO
                    .plusSeconds(Math.round(Double.parseDouble(cell.replace(',', '.')) * 86_400))
                    .toString();
        }
        Matcher date = parts(cell);
        if (!date.matches()) {
            return cell.matches("\\d{1,3}([,. ]\\d{3}){3,}") ? cell.replaceAll("\\D", "") : cell;
        }
        List<LocalDate> days = (date.group(1).length() > 2 ? Stream.of(Order.values()) : orders.stream())
                .flatMap(order -> order.read(date).stream())
                .distinct()
                .toList();
        if (days.size() > 1) {
            doubtful = doubtful.isEmpty() ? cell : doubtful;
            return "";
        }
        return days.isEmpty() ? "unreadable" : days.get(0) + time(date);
    }

    private static Matcher parts(String cell) {
        return DATE.matcher(SIX_DIGITS.matcher(cell).replaceFirst("$1-$2-$3"));
    }

    private static String time(Matcher date) {
        if (date.group(5) == null) {
            return "";
        }
        int hour = number(date.group(5));
        String half = date.group(7);
        return String.format(
                Locale.ROOT,
                " %02d%s%s",
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0),
                date.group(6),
                date.group(8).strip());
    }

    private static int month(String text) {
        String start = text.toLowerCase(Locale.ROOT);
        return number(text) >= 0
                ? number(text)
                : LANGUAGES.stream()
                        .flatMap(language -> Stream.of(Month.values())
                                .filter(month -> month.getDisplayName(TextStyle.FULL, language)
                                        .toLowerCase(Locale.ROOT)
                                        .startsWith(start)))
                        .findFirst()
                        .map(Month::getValue)
                        .orElse(0);
    }

    /** -1 for a word. */
    private static int number(String text) {
        return text.chars().allMatch(Character::isDigit) ? Integer.parseInt(text) : -1;
    }
}
