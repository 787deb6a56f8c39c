package dev.capc.support.io;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Orders files as people number them: v2 before v10, whatever the letter case. */
public final class NaturalOrder {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private NaturalOrder() {}

    public static List<Path> of(List<Path> files) {
        Map<Path, String> keys = new HashMap<>();
        files.forEach(file -> keys.put(
                file,
                DIGITS.matcher(file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.[a-z]+$", ""))
                        .replaceAll(number ->
                                "0".repeat(Math.max(0, 24 - number.group().length())) + number.group())));
        return files.stream()
                .sorted(Comparator.comparing((Path file) -> keys.getOrDefault(file, ""))
                        .thenComparing(Path::toString))
                .toList();
    }
}
