package dev.capc.support.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A list in one cell of a table, as JSON, pandas, NumPy or Hugging Face's datasets print it. */
public final class ListCell {
    private static final Pattern ITEM = Pattern.compile(
            "\\G[\\s,]*+(?:'((?:[^'\\\\]++|\\\\.)*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|(-?\\d++(?:\\.\\d++)?)(?=[\\s,\\]]))");
    private static final Pattern OPENING =
            Pattern.compile("(?:\\{.*?['\"]text['\"]:\\s*+)?(?:array\\()?\\[", Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|(.))");

    private ListCell() {}

    /** Empty when the cell is plain text, though it may begin with a bracket. */
    public static Optional<List<String>> items(String cell) {
        Matcher opening = OPENING.matcher(cell);
        if (!opening.lookingAt()) {
            return Optional.empty();
        }
        List<String> items = new ArrayList<>();
        Matcher item = ITEM.matcher(cell).region(opening.end(), cell.length());
        int end = opening.end();
        while (item.find()) {
            items.add(unescaped(Stream.of(item.group(1), item.group(2), item.group(3))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow()));
            end = item.end();
        }
        String rest = cell.substring(end).replaceFirst("^[\\s,]++", "");
        return (cell.startsWith("[") ? rest.equals("]") : rest.startsWith("]")) ? Optional.of(items) : Optional.empty();
    }

    private static String unescaped(String literal) {
        return ESCAPE.matcher(literal).replaceAll(escape -> {
            String code = escape.group(1) == null ? escape.group(2) : escape.group(1);
            return Matcher.quoteReplacement(
                    code != null
                            ? Character.toString(Integer.parseInt(code, 16))
                            : switch (escape.group(3)) {
                                case "n", "r" -> "\n";
                                case "t" -> "\t";
                                default -> escape.group(3);
                            });
        });
    }
}
