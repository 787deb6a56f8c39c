package dev.capc.replay.log;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the times that logs write: ISO 8601, HTTP dates, and seconds or milliseconds since 1970. */
final class LogTimes {
    private static final double LATEST = 32e9;
    private static final Pattern ISO = Pattern.compile(
            "(\\d{4})-(\\d\\d)-(\\d\\d)(?:[Tt ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,6})\\d*)?)?)? ?(?:[Zz]|UTC|([+-]\\d\\d(?::?\\d\\d)?))?");

    private LogTimes() {}

    /** Seconds since 1970, or NaN when there is no time that can be read. A time without a zone is UTC. */
    static double seconds(JsonNode value) {
        try {
            double seconds = value.isNumber()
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

    // A pattern, because a formatter takes several times as long and a log has a time on every line.
    private static double parse(String text) {
        Matcher iso = ISO.matcher(text);
        if (iso.matches()) {
            LocalDateTime local = LocalDateTime.of(
                    field(iso, 1), field(iso, 2), field(iso, 3), field(iso, 4), field(iso, 5), field(iso, 6));
            return local.toEpochSecond(iso.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(iso.group(8)))
                    + (iso.group(7) == null ? 0 : field(iso, 7) / Math.pow(10, iso.group(7).length()));
        }
        if (text.isEmpty()) {
            return Double.NaN;
        }
        return text.matches("\\d+(\\.\\d+)?")
                ? epoch(Double.parseDouble(text))
                : (double) ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                        .toEpochSecond();
    }

    private static int field(Matcher iso, int group) {
        return iso.group(group) == null ? 0 : Integer.parseInt(iso.group(group));
    }
}
