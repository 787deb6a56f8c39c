package dev.capc.gui.controls;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a number as people type it. */
final class TypedNumber {
    private static final Pattern SHAPE = Pattern.compile("(\\d{1,15}\\.?\\d*|\\.\\d+)(e\\d{1,2}|[kmb])?");
    private static final Map<String, String> POWERS = Map.of("k", "e3", "m", "e6", "b", "e9");

    private TypedNumber() {}

    /** "2,400", "2 400" and "2.4k" are the same. "2,5" and "0,125" are decimals, and so is the comma of "1.234,5". */
    static OptionalDouble parse(String text) {
        String bare = text.toLowerCase(Locale.ROOT).replaceAll("[\\s\\u00a0\\u202f'’_$%×x]", "");
        if (bare.matches("[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?[kmb]?")) {
            bare = bare.replace(",", "");
        } else if (bare.matches("[1-9]\\d{0,2}((\\.\\d{3})+,\\d*|(\\.\\d{3}){2,})")) {
            bare = bare.replace(".", "");
        }
        Matcher number = SHAPE.matcher(bare.replace(',', '.'));
        if (!number.matches()) {
            return OptionalDouble.empty();
        }
        String power = Objects.requireNonNullElse(number.group(2), "");
        return OptionalDouble.of(Double.parseDouble(number.group(1) + POWERS.getOrDefault(power, power)));
    }
}
