package dev.capc.compress;

import dev.capc.text.Syntax;
import dev.capc.text.search.Titles;
import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A document's pages or sections, by which a ranking goes wide before it goes deep. */
final class Sections {
    /** A section is represented by its first sentences, up to the one that passes this size. */
    private static final int OPENING_TOKENS = 30;

    private final IndexedDocument indexed;
    /** The heading of each segment's section. Text under no heading is a section too. */
    private final int[] sectionOf;

    private final int[] tokensBefore;
    private final int[] sizes;
    private final Map<Integer, List<Integer>> openings = new LinkedHashMap<>();

    Sections(IndexedDocument indexed) {
        this.indexed = indexed;
        List<Segment> segments = indexed.document().segments();
        sectionOf = new int[segments.size()];
        tokensBefore = new int[segments.size()];
        sizes = new int[segments.size() + 1];
        for (int i = 0; i < sectionOf.length; i++) {
            int heading = indexed.titles().headingOver(i);
            // A table's header row opens no section, and nor does a layout tag.
            boolean row = segments.get(i).kind() == Segment.Kind.TABLE_ROW && heading != Titles.NONE;
            sectionOf[i] = row || (heading != Titles.NONE && indexed.isMarkup(heading)) ? sectionOf[heading] : heading;
            if (indexed.isContent(i)) {
                tokensBefore[i] = sizes[sectionOf[i] + 1];
                // A line that only titles what follows says little, so it does not use the opening up.
                sizes[sectionOf[i] + 1] += indexed.titles().isTitle(i) ? 0 : indexed.size(i);
                if (tokensBefore[i] < OPENING_TOKENS) {
                    openings.computeIfAbsent(sectionOf[i], section -> new ArrayList<>())
                            .add(i);
                }
            }
        }
    }

    /** Prose in more than one section. */
    boolean giveStructure() {
        return indexed.document().source().syntax() == Syntax.PROSE && openings.size() > 1;
    }

    double shareBefore(int segment) {
        return (double) tokensBefore[segment] / Math.max(1, sizes[sectionOf[segment] + 1]);
    }

    int sectionOf(int segment) {
        return sectionOf[segment];
    }

    /** How far into its section a segment starts. */
    int tokensBefore(int segment) {
        return tokensBefore[segment];
    }

    /** Every section's first sentence, then the rest of each opening. Chapters take turns. */
    int[] openings() {
        Map<Integer, Integer> sectionsSeen = new HashMap<>();
        Map<Integer, List<Integer>> turns = new HashMap<>();
        for (int section : openings.keySet()) {
            List<Integer> turn = new ArrayList<>();
            for (int heading = section; heading != Titles.NONE; heading = sectionOf[heading]) {
                turn.add(0, sectionsSeen.merge(heading, 1, Integer::sum));
            }
            turns.put(section, turn);
        }
        List<List<Integer>> inTurn = openings.keySet().stream()
                .sorted(Comparator.comparing(
                        (Integer section) -> Objects.requireNonNull(turns.get(section)), Sections::compareTurns))
                .map(openings::get)
                .toList();
        return IntStream.concat(
                        inTurn.stream().mapToInt(opening -> opening.get(0)),
                        inTurn.stream()
                                .flatMap(opening -> opening.stream().skip(1))
                                .mapToInt(segment -> segment))
                .toArray();
    }

    /** A turn counts the sections met so far under each heading above one, outermost first. */
    private static int compareTurns(List<Integer> one, List<Integer> other) {
        int depth = Integer.compare(firstNewDepth(one), firstNewDepth(other));
        return depth != 0 || firstNewDepth(one) == 0
                ? depth
                : Integer.compare(one.get(firstNewDepth(one) - 1), other.get(firstNewDepth(other) - 1));
    }

    private static int firstNewDepth(List<Integer> turn) {
        return turn.contains(1) ? turn.indexOf(1) : turn.size();
    }
}
