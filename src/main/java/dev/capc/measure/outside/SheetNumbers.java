package dev.capc.measure.outside;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as spreadsheets write them. Whether "1,234" has a decimal comma is told from the table's other cells. */
final class SheetNumbers {
    private static final Pattern DECORATION = Pattern.compile("(?i)us\\$|usd|[$%×'’\\s\\u00A0\\u202F]|x$");
    private static final Pattern OTHER_CURRENCY = Pattern.compile("(?i)[\\p{Sc}&&[^$]]|eur|gbp|chf|jpy|cad|aud");
    private static final Pattern EITHER_WAY = Pattern.compile("\\+?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT =
            Pattern.compile("\\+?(\\d{1,15}|[1-9]\\d{0,2}(,\\d{3}){1,4})?(\\.\\d{0,30})?([eE][-+]?\\d{1,2})?");
    private static final Set<String> BLANKS =
            Set.of("", "-", "--", "---", "–", "—", "n/a", "#n/a", "na", "null", "none", "nan");

    private final boolean points;
    private final boolean commas;

    SheetNumbers(List<String> cells) {
        List<String> clear = cells.stream()
                .map(SheetNumbers::bare)
                .filter(cell -> !EITHER_WAY.matcher(cell).matches())
                .toList();
        points = clear.stream().anyMatch(cell -> reads(cell) && !reads(swapped(cell)));
        commas = clear.stream().anyMatch(cell -> !reads(cell) && reads(swapped(cell)));
    }

    static boolean isBlank(String cell) {
        return BLANKS.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Null for an empty cell. A percent sign divides by 100. */
    @Nullable
    Double read(String place, String column, String cell) {
        if (isBlank(cell)) {
            return null;
        }
        String quoted = column + " \"" + NumberFormats.excerpt(cell, 30) + "\"";
        if (OTHER_CURRENCY.matcher(cell).find()) {
            throw new InputException(place, quoted + " is not in US dollars; convert it first");
        }
        String bare = bare(cell);
        boolean open = EITHER_WAY.matcher(bare).matches();
        if (open && points == commas && (points || bare.contains(","))) {
            throw new InputException(
                    place,
                    quoted
                            + " could be a decimal or have a thousands separator; write it with a decimal point and no separator");
        }
        String number = (open ? commas : !reads(bare)) ? swapped(bare) : bare;
        if (!reads(number)) {
            throw new InputException(place, quoted + " is not a number of zero or more");
        }
        return new BigDecimal(number.replace(",", ""))
                .movePointLeft(cell.contains("%") ? 2 : 0)
                .doubleValue();
    }

    private static String bare(String cell) {
        return DECORATION.matcher(cell).replaceAll("");
    }

    private static boolean reads(String text) {
        return text.matches("\\+?\\.?\\d.*") && WITH_POINT.matcher(text).matches();
    }

    private static String swapped(String text) {
        return text.replace('.', '\0').replace(',', '.').replace('\0', ',');
    }
}
