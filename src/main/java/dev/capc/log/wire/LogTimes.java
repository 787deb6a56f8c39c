package dev.capc.log.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the times that logs write: ISO 8601, HTTP dates, and seconds or milliseconds since 1970. */
public final class LogTimes {
    private static final double LATEST = 32e9;
    private static final String USUAL_FORM = "0000-00-00T00:00:00.000Z";
    private static final Pattern ISO = Pattern.compile(
            "(\\d{4})-(\\d\\d)-(\\d\\d)(?:[Tt ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,6})\\d*)?)?)? ?(?:[Zz]|UTC|([+-]\\d\\d(?::?\\d\\d)?))?");

    /** As a count of seconds or their parts, 20261201 or 20261201093000 would be far from any time that a model was called. */
    private static final Pattern COMPACT = Pattern.compile(
            "(20\\d\\d)([01]\\d)([0-3]\\d)(?:(?:[T _-]|(?=\\d{4}(?:\\d\\d)?Z?$))(\\d\\d):?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d{1,6})\\d*)?)?)?(?:Z|([+-]\\d\\d(?::?\\d\\d)?))?");

    private LogTimes() {}

    /** Seconds since 1970, or NaN when there is no time that can be read. A time without a zone is UTC. */
    public static double seconds(JsonNode value) {
        try {
            double seconds =
                    value.isNumber() && !COMPACT.matcher(value.asText()).matches()
                            ? epoch(value.asDouble())
                            : parse(value.asText("").strip());
            return seconds >= 0 && seconds < LATEST ? seconds : Double.NaN;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static double epoch(double value) {
        double seconds = value;
        for (int finer = 0; finer < 3 && seconds >= LATEST; finer++) {
            seconds /= 1000;
        }
        return seconds;
    }

    private static double parse(String text) {
        if (isUsualForm(text)) {
            return LocalDate.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10))
                                    .toEpochDay()
                            * 86_400.0
                    + LocalTime.of(digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19))
                            .toSecondOfDay()
                    + digits(text, 20, 23) / 1000.0;
        }
        Matcher iso = ISO.matcher(text);
        if (iso.matches() || iso.usePattern(COMPACT).matches()) {
            LocalDateTime local = LocalDateTime.of(
                    field(iso, 1), field(iso, 2), field(iso, 3), field(iso, 4), field(iso, 5), field(iso, 6));
            return local.toEpochSecond(iso.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(iso.group(8)))
                    + (iso.group(7) == null
                            ? 0
                            : field(iso, 7) / Math.pow(10, iso.group(7).length()));
        }
        if (text.isEmpty()) {
            return Double.NaN;
        }
        return text.matches("\\d+(\\.\\d+)?")
                ? epoch(Double.parseDouble(text))
                : (double) ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                        .toEpochSecond();
    }

    /** Transcripts have this form on every line, and reading it by place is many times faster than by pattern. */
    private static boolean isUsualForm(String text) {
        boolean usual = text.length() == USUAL_FORM.length();
        for (int i = 0; usual && i < text.length(); i++) {
            char c = text.charAt(i);
            usual = USUAL_FORM.charAt(i) == (c >= '0' && c <= '9' ? '0' : c);
        }
        return usual;
    }

    private static int digits(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }

    private static int field(Matcher iso, int group) {
        return iso.group(group) == null ? 0 : Integer.parseInt(iso.group(group));
    }
}
