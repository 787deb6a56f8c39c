package dev.capc.document.review;

import dev.capc.compress.Compressor;
import dev.capc.compress.role.Role;
import dev.capc.support.NumberFormats;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Part;
import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A stretch of a prompt with one role, under one heading.
 *
 * @param end the segment after its last
 * @param tokens in the encoding
 */
public record RoleSection(int first, int end, Role role, int tokens) {
    /** In order. A file's own structure belongs to none. */
    public static List<RoleSection> of(Compressor compressor) {
        Document document = compressor.indexed().document();
        List<RoleSection> sections = new ArrayList<>();
        for (Part part : document.parts()) {
            for (int first = part.first(), end; first < part.end(); first = end) {
                Role role = compressor.rules().role(first);
                int tokens = compressor.indexed().size(first);
                for (end = first + 1;
                        end < part.end() && compressor.rules().role(end) == role && !opensSection(document, end);
                        end++) {
                    tokens += compressor.indexed().size(end);
                }
                sections.add(new RoleSection(first, end, role, tokens));
            }
        }
        return sections;
    }

    private static boolean opensSection(Document document, int segment) {
        boolean tableHeader = segment + 1 < document.size() && document.kind(segment + 1) == Segment.Kind.TABLE_ROW;
        return document.kind(segment) == Segment.Kind.HEADING
                && document.kind(segment - 1) != Segment.Kind.HEADING
                && !tableHeader;
    }

    /** Such as "12% instructions, 88% reference", by tokens. */
    public static String shares(List<RoleSection> sections) {
        double all = Math.max(1, sections.stream().mapToInt(RoleSection::tokens).sum());
        return sections.stream()
                .collect(Collectors.groupingBy(
                        RoleSection::role, TreeMap::new, Collectors.summingInt(RoleSection::tokens)))
                .entrySet()
                .stream()
                .map(role -> NumberFormats.percent(role.getValue() / all) + " "
                        + role.getKey().label().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    }

    /** The sections whose role is not that of the one before. */
    public static List<RoleSection> turns(List<RoleSection> sections) {
        return IntStream.range(0, sections.size())
                .filter(i -> i == 0 || sections.get(i - 1).role != sections.get(i).role)
                .mapToObj(sections::get)
                .toList();
    }
}
