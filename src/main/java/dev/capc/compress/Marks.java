package dev.capc.compress;

import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The passages that the user has pinned or dropped, each named by the offset of a character in it. A mark on a heading
 * holds for its whole section, unless something inside has its own.
 */
public record Marks(List<Integer> pinned, List<Integer> dropped) {
    public static final Marks NONE = new Marks(List.of(), List.of());

    public enum Mark {
        NONE,
        PINNED,
        DROPPED
    }

    public Marks {
        pinned = List.copyOf(pinned);
        dropped = List.copyOf(dropped);
    }

    public Marks with(Segment segment, Mark mark) {
        return new Marks(
                changed(pinned, segment, mark == Mark.PINNED), changed(dropped, segment, mark == Mark.DROPPED));
    }

    private static List<Integer> changed(List<Integer> offsets, Segment segment, boolean marked) {
        return Stream.concat(
                        offsets.stream().filter(offset -> offset < segment.start() || offset >= segment.end()),
                        marked ? Stream.of(segment.start()) : Stream.empty())
                .sorted()
                .toList();
    }

    /** The mark in force on each segment. */
    Mark[] resolve(Document document) {
        Mark[] marks = new Mark[document.size()];
        Arrays.fill(marks, Mark.NONE);
        dropped.forEach(offset -> marks[document.segmentAt(offset)] = Mark.DROPPED);
        pinned.forEach(offset -> marks[document.segmentAt(offset)] = Mark.PINNED);
        for (int i = 0; i < marks.length; i++) {
            Segment segment = document.segments().get(i);
            if (segment.kind() == Segment.Kind.STRUCTURE) {
                marks[i] = Mark.PINNED;
            } else if (segment.parent() != Segment.NO_PARENT
                    && (marks[i] == Mark.NONE || segment.kind() == Segment.Kind.CLOSER)) {
                marks[i] = marks[segment.parent()];
            }
        }
        return marks;
    }
}
