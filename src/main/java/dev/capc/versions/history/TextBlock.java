package dev.capc.versions.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Segments of one version that belong together: a pair of tags, a section, or a paragraph of fields.
 *
 * @param key the same in every version that has the block
 * @param from its first segment
 * @param to one past its last segment
 * @param opening its tag or heading with the line's end, or nothing; so too {@code closing}
 */
public record TextBlock(String key, int from, int to, String opening, String closing) {
    private static final Pattern OPENING_TAG =
            Pattern.compile("\\s*<([\\p{L}_][\\p{L}\\d_.:-]{0,60})(\\s[^<>]{0,300})?(?<!/)>.*", Pattern.DOTALL);
    private static final Pattern HEADING = Pattern.compile("(#{1,6} .{1,80}|[^:\\n]{1,60}:\\**)");
    private static final Pattern FIELD = Pattern.compile("\\s*(?:[-*•] +)?([^:=\\n]{1,40})[:=].{0,100}");
    private static final Pattern DATUM = Pattern.compile("\\s*([-*•|\\[\\]{}`].{0,100}|\\d+[.)] .{0,100})");
    private static final Pattern BLANK_LINE_AT_END = Pattern.compile("\\n[ \\t]*\\n\\s*$");

    /** Every block whose key is its own, outer ones first. */
    static List<TextBlock> in(Snapshot version) {
        List<TextBlock> blocks = new ArrayList<>();
        Map<String, Integer> open = new HashMap<>();
        for (int i = 0; i < version.size(); i++) {
            String body = version.pieces.get(i).body();
            Matcher tag = OPENING_TAG.matcher(body);
            if (tag.matches() && !body.contains("</" + tag.group(1) + ">")) {
                open.put(tag.group(1), i);
            }
            int end = body.lastIndexOf("</");
            String name = end >= 0 && body.endsWith(">") ? body.substring(end + 2, body.length() - 1) : "";
            Integer from = open.remove(name);
            if (from != null) {
                blocks.add(new TextBlock(name, from, i + 1, "<" + name + ">\n", "</" + name + ">\n"));
            }
            if (i == 0 || body.startsWith("#") || endsParagraph(version, i - 1)) {
                fields(version, i).ifPresent(blocks::add);
            }
        }
        Map<String, Long> uses = blocks.stream().collect(Collectors.groupingBy(TextBlock::key, Collectors.counting()));
        return blocks.stream()
                .filter(block -> uses.getOrDefault(block.key, 0L) == 1)
                .sorted(Comparator.comparingInt(TextBlock::from).thenComparingInt(block -> -block.to))
                .toList();
    }

    /** The paragraphs from here on that hold data and not prose, with the heading or lead-in that stands first. */
    private static Optional<TextBlock> fields(Snapshot version, int from) {
        String first = version.pieces.get(from).body().lines().findFirst().orElse("");
        Matcher field = FIELD.matcher(first);
        boolean headed = HEADING.matcher(first).matches();
        if (!headed && !field.matches()) {
            return Optional.empty();
        }
        int to = from + 1;
        while (to < version.size()
                && (first.startsWith("#") || !endsParagraph(version, to - 1))
                && isData(version.pieces.get(to).body())) {
            to++;
        }
        return to == from + 1 && version.pieces.get(from).body().equals(first) && !headed
                ? Optional.empty()
                : Optional.of(
                        new TextBlock(headed ? first : field.group(1) + ":", from, to, headed ? first + "\n" : "", ""));
    }

    private static boolean isData(String text) {
        return !text.startsWith("#")
                && text.lines()
                        .allMatch(line -> FIELD.matcher(line).matches()
                                || DATUM.matcher(line).matches());
    }

    private static boolean endsParagraph(Snapshot version, int segment) {
        SegmentText piece = version.pieces.get(segment);
        return BLANK_LINE_AT_END
                .matcher(piece.text().substring(piece.body().length()))
                .find();
    }

    public boolean isTagged() {
        return !closing.isEmpty();
    }

    boolean holds(TextBlock other) {
        return from <= other.from && other.to <= to;
    }

    public String text(Snapshot version) {
        return version.pieces.subList(from, to).stream()
                        .map(SegmentText::text)
                        .collect(Collectors.joining())
                        .stripTrailing()
                + "\n";
    }

    /** The block with {@code {{name}}} for all that stands inside it. */
    public String asSlot() {
        String name = key.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d]+", " ")
                .strip()
                .replace(' ', '_');
        return opening + "{{" + name + (opening.isEmpty() || name.isEmpty() ? "_details" : "") + "}}\n" + closing;
    }
}
