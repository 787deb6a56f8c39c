package dev.capc.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Writes numbers for people, the same way in every locale. */
public final class NumberFormats {
    private NumberFormats() {}

    public static String count(double value) {
        return String.format(Locale.US, "%,d", Math.round(value));
    }

    /** A count with its noun: "1 call", "12 calls". */
    public static String count(long value, String noun) {
        return count((double) value) + " " + noun + (value == 1 ? "" : "s");
    }

    /** The difference between two amounts as {@link #dollars} shows them, so that a reader's own sum comes out right. */
    public static double shownDifference(double before, double after) {
        return after >= 100 && before - after >= 100 ? Math.rint(before) - Math.rint(after) : before - after;
    }

    /** Whole dollars from $100, cents from $1, and three significant digits below that. */
    public static String dollars(double value) {
        if (Double.isNaN(value)) {
            return "–";
        }
        double size = Math.abs(value);
        if (size < 1e-9) {
            return "$0";
        }
        int decimals = size >= 100 ? 0 : size >= 0.1 ? 2 : 2 - (int) Math.floor(Math.log10(size));
        return (value < 0 ? "−$" : "$") + String.format(Locale.US, "%,." + decimals + "f", size);
    }

    /** A list price in full, never rounded. */
    public static String price(double value) {
        String digits = plain(value);
        return "$" + digits + (digits.matches(".*\\.\\d") ? "0" : "");
    }

    /** Rounds to whole percent, but never up to 100% or down to 0%. */
    public static String percent(double share) {
        if (share > 0.9995 && share < 1 - 1e-9) {
            return ">99.9%";
        }
        if (share > 1e-9 && share < 0.0005) {
            return "<0.1%";
        }
        boolean nearEnd = (share > 0.99 && share < 1 - 1e-9) || (share > 1e-9 && share < 0.01);
        return String.format(Locale.US, nearEnd ? "%.1f%%" : "%.0f%%", share * 100);
    }

    /** In the largest unit that it fills: "45 seconds", "1 hour", "2.5 days". */
    public static String duration(double seconds) {
        double[] sizes = {86_400, 3600, 60, 1};
        List<String> names = List.of("day", "hour", "minute", "second");
        int unit = 0;
        while (unit < sizes.length - 1 && seconds < sizes[unit]) {
            unit++;
        }
        String number = plain(Math.round(10 * seconds / sizes[unit]) / 10.0);
        return number + " " + names.get(unit) + (number.equals("1") ? "" : "s");
    }

    /** At most two decimals, with no trailing zeros. */
    public static String ratio(double value) {
        return plain(Math.round(value * 100) / 100.0);
    }

    /** Twelve significant digits, with no exponent and no trailing zeros. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(12))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }

    /** One line of at most {@code length} characters. */
    public static String excerpt(String text, int length) {
        String line =
                text.substring(0, Math.min(text.length(), length * 8)).strip().replaceAll("\\s+", " ");
        if (line.length() <= length) {
            return line;
        }
        int end = Character.isHighSurrogate(line.charAt(length - 2)) ? length - 2 : length - 1;
        return line.substring(0, end) + "…";
    }
}
