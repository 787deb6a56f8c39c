package dev.capc.compress;

import dev.capc.compress.role.RoleChoice;
import dev.capc.compress.role.RoleMap;
import dev.capc.support.InputException;
import dev.capc.text.SourceText;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The passages that the user has pinned or dropped, each named by the offset of a character in it. A mark on a heading
 * holds for its whole section, unless something inside has its own.
 *
 * @param roles the roles that the user has given, of which later ones override earlier ones
 */
public record Marks(List<Integer> pinned, List<Integer> dropped, List<RoleChoice> roles) {
    public static final Marks NONE = new Marks(List.of(), List.of());

    public enum Mark {
        NONE,
        PINNED,
        DROPPED
    }

    public Marks {
        pinned = List.copyOf(pinned);
        dropped = List.copyOf(dropped);
        roles = List.copyOf(roles);
    }

    public Marks(List<Integer> pinned, List<Integer> dropped) {
        this(pinned, dropped, List.of());
    }

    /**
     * Marks every passage that holds one of these phrases. A pin in lower case matches any case.
     *
     * @throws InputException for a phrase that matches nothing
     */
    public static Marks matching(SourceText source, List<String> pins, List<String> drops) {
        return new Marks(
                pins.stream()
                        .flatMap(pin -> offsets(source, pin, pin.equals(pin.toLowerCase(Locale.ROOT))))
                        .toList(),
                drops.stream().flatMap(drop -> offsets(source, drop, false)).toList());
    }

    private static Stream<Integer> offsets(SourceText source, String phrase, boolean anyCase) {
        int flags = Pattern.LITERAL | (anyCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0);
        if (phrase.isBlank()
                || !Pattern.compile(phrase, flags).matcher(source.text()).find()) {
            throw new InputException(source.name(), "does not contain \"" + phrase + "\"");
        }
        return Pattern.compile(phrase.strip(), flags)
                .matcher(source.text())
                .results()
                .flatMap(match -> IntStream.range(match.start(), match.end()).boxed());
    }

    /** The same marks in a text whose characters have moved. */
    public Marks moved(IntUnaryOperator offset) {
        return new Marks(
                pinned.stream().map(offset::applyAsInt).toList(),
                dropped.stream().map(offset::applyAsInt).toList(),
                roles.stream()
                        .map(choice -> new RoleChoice(
                                choice.start() == 0 ? 0 : offset.applyAsInt(choice.start()),
                                offset.applyAsInt(choice.end()),
                                choice.role()))
                        .toList());
    }

    public Marks with(RoleChoice choice) {
        Stream<RoleChoice> notCovered =
                roles.stream().filter(old -> old.start() < choice.start() || old.end() > choice.end());
        return new Marks(
                pinned, dropped, Stream.concat(notCovered, Stream.of(choice)).toList());
    }

    public Marks withoutRoles() {
        return new Marks(pinned, dropped);
    }

    public Marks with(Segment segment, Mark mark) {
        return with(List.of(segment), mark);
    }

    public Marks with(List<Segment> segments, Mark mark) {
        return new Marks(
                changed(pinned, segments, mark == Mark.PINNED),
                changed(dropped, segments, mark == Mark.DROPPED),
                roles);
    }

    private static List<Integer> changed(List<Integer> offsets, List<Segment> segments, boolean marked) {
        NavigableSet<Integer> changed = new TreeSet<>(offsets);
        for (Segment segment : segments) {
            changed.subSet(segment.start(), segment.end()).clear();
            if (marked) {
                changed.add(segment.start());
            }
        }
        return List.copyOf(changed);
    }

    /** The mark in force on each segment. Within a unit, a pin outweighs a drop. */
    Mark[] resolve(Document document, RoleMap roleMap) {
        Mark[] marks = new Mark[document.size()];
        Arrays.fill(marks, Mark.NONE);
        dropped.forEach(offset -> marks[document.segmentAt(offset)] = Mark.DROPPED);
        pinned.forEach(offset -> marks[document.segmentAt(offset)] = Mark.PINNED);
        for (int i = 0; i < marks.length; i++) {
            Segment segment = document.segments().get(i);
            if (segment.parent() != Segment.NO_PARENT
                    && (marks[i] == Mark.NONE || segment.kind() == Segment.Kind.CLOSER)) {
                marks[i] = marks[segment.parent()];
            }
        }
        for (int first = 0, end; first < marks.length; first = end) {
            Mark strongest = marks[first];
            for (end = first + 1; end < marks.length && roleMap.unitOf(end) == first; end++) {
                strongest = strongest == Mark.PINNED || marks[end] == Mark.NONE ? strongest : marks[end];
            }
            Arrays.fill(marks, first, end, strongest);
        }
        for (int i = 0; i < marks.length; i++) {
            if (document.kind(i) == Segment.Kind.STRUCTURE) {
                marks[i] = Mark.PINNED;
            } else if (roleMap.isLocked(i) && marks[i] == Mark.DROPPED) {
                marks[i] = Mark.NONE;
            }
        }
        return marks;
    }
}
