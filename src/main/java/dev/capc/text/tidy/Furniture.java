package dev.capc.text.tidy;

import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the lines that a text owes to its pages: page numbers, running headers, and notices repeated on each. */
final class Furniture {
    private static final int LEAST_REPEATS = 3;
    private static final int LONGEST_HEADER = 120;
    private static final Pattern PAGE_NUMBER = Pattern.compile(
            "(?i)[\\[(-]? ?(page|seite|página|p\\.) ?\\d{1,4}( ?(of|von|de|sur|/) ?\\d{1,4})? ?[\\])-]?|[-–—] \\d{1,4} [-–—]");

    /** A repeated line with none of these may say something of each place where it stands, as "Not refundable" does. */
    private static final Pattern NOTICE = Pattern.compile(
            "(?i)©|\\bcopyright\\b|all rights reserved|was this (\\w++ )?(helpful|useful)|back to top|skip to (main )?content|we use cookies"
                    + "|(print|share) this (page|article)|unsubscribe|subscribe to our|follow us on|privacy policy.{1,5}terms|terms of \\w++.{1,5}privacy"
                    + "|(e-?mail|message|document) .{0,40}confidential|^\\W*+(company |strictly )?confidential\\b|internal use only"
                    + "|intentionally left blank|sent from my|still (need help|have questions)|informational purposes only");

    /** A longer paragraph that stands in every section belongs to none. */
    private static final int SHORTEST_FOOTER = 80;

    private Furniture() {}

    /** Of a repeated line, the first stays. */
    static BitSet among(List<Tidy.Line> lines, Document document) {
        Map<String, List<Integer>> places = new HashMap<>();
        BitSet numbers = new BitSet();
        BitSet pageEdges = new BitSet();
        for (int i = 0; i < lines.size(); i++) {
            Tidy.Line line = lines.get(i);
            String text = line.text().strip();
            pageEdges.set(i, line.text().indexOf('\f') >= 0);
            if (line.verbatim()
                    || text.isEmpty()
                    || (document.kind(line.segment()) != Segment.Kind.SENTENCE && !text.endsWith("-"))) {
                continue;
            }
            if (text.length() < 24 && PAGE_NUMBER.matcher(text).matches()) {
                numbers.set(i);
            } else if (text.indexOf('{') < 0 && text.indexOf('<') < 0) {
                places.computeIfAbsent(text, key -> new ArrayList<>()).add(i);
            }
        }
        BitSet furniture = new BitSet();
        if (numbers.cardinality() > 1 && countsUp(numbers, lines)) {
            furniture.or(numbers);
            pageEdges.or(numbers);
        }
        places.forEach((text, repeats) -> {
            if (repeats.size() >= LEAST_REPEATS && isFurniture(text, repeats, pageEdges, lines, document)) {
                repeats.stream().skip(1).forEach(furniture::set);
            }
        });
        return furniture;
    }

    /** "Page 12" under each of several quotations is their source, and does not. */
    private static boolean countsUp(BitSet numbers, List<Tidy.Line> lines) {
        int[] pages = numbers.stream()
                .map(i -> Integer.parseInt(lines.get(i).text().replaceAll("(?s)\\D*+(\\d++).*", "$1")))
                .toArray();
        return 2
                        * IntStream.range(1, pages.length)
                                .filter(i -> pages[i] == pages[i - 1] + 1)
                                .count()
                >= pages.length;
    }

    private static boolean isFurniture(
            String text, List<Integer> repeats, BitSet pageEdges, List<Tidy.Line> lines, Document document) {
        if (NOTICE.matcher(text).find()) {
            return true;
        }
        long atEdges = repeats.stream()
                .filter(i -> !pageEdges.get(Math.max(0, i - 3), i + 4).isEmpty())
                .count();
        if (text.length() <= LONGEST_HEADER
                && atEdges >= repeats.size() - 1
                && 2 * atEdges >= pageEdges.cardinality()) {
            return true;
        }
        Set<Integer> sections = repeats.stream()
                .map(i -> document.parent(lines.get(i).segment()))
                .collect(Collectors.toSet());
        if (text.length() < SHORTEST_FOOTER
                || sections.size() < repeats.size()
                || sections.contains(Segment.NO_PARENT)) {
            return false;
        }
        int outer = document.parent(Collections.min(sections));
        return repeats.stream()
                        .allMatch(i -> lines.get(i - 1).text().isBlank()
                                && (i + 1 == lines.size()
                                        || lines.get(i + 1).text().isBlank()))
                && IntStream.range(0, document.size())
                        .filter(i -> document.kind(i) == Segment.Kind.HEADING && document.parent(i) == outer)
                        .allMatch(sections::contains);
    }
}
