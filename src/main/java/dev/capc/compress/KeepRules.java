package dev.capc.compress;

import dev.capc.compress.role.Role;
import dev.capc.compress.role.RoleMap;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What a compression must keep, must drop, or must keep together, however its passages are ranked. */
public final class KeepRules {
    /** Instructions that are no more than this share of the text frame its reference, and go only after it. */
    private static final double FRAME_SHARE = 0.1;

    private final Document document;
    private final RoleMap roleMap;
    private final Marks.Mark[] marks;
    private final int[] closers;
    private final int[] forced;
    private final int[] instructions;
    private final int[] frame;
    private final int[] inTextOrder;

    KeepRules(IndexedDocument indexed, Marks marks) {
        document = indexed.document();
        roleMap = new RoleMap(document, marks.roles());
        this.marks = marks.resolve(document, roleMap);
        closers = new int[document.size()];
        inTextOrder = IntStream.range(0, document.size()).toArray();
        for (int i : inTextOrder) {
            if (document.kind(i) == Segment.Kind.CLOSER) {
                closers[document.parent(i)] = i;
            }
        }
        forced = Arrays.stream(inTextOrder)
                .filter(i -> mark(i) == Marks.Mark.PINNED
                        || ((roleMap.isLocked(i) || (roleMap.stays(i) && mark(i) == Marks.Mark.NONE))
                                && !(indexed.isMarkup(i) && isReference(i))))
                .toArray();
        instructions = Arrays.stream(inTextOrder)
                .filter(i -> role(i) == Role.INSTRUCTIONS && document.kind(i).isContent())
                .toArray();
        frame = Arrays.stream(instructions).map(indexed::size).sum() <= FRAME_SHARE * indexed.tokens()
                ? instructions
                : new int[0];
    }

    public Marks.Mark mark(int segment) {
        return marks[segment];
    }

    public Role role(int segment) {
        return roleMap.role(segment);
    }

    public boolean isReference(int segment) {
        return role(segment) == Role.REFERENCE;
    }

    /** Segments with the same number are adjacent, and stay or go together. */
    public int unitOf(int segment) {
        return roleMap.unitOf(segment);
    }

    /** Whether the text would be broken without it, so that it cannot be dropped. */
    public boolean isLocked(int segment) {
        return roleMap.isLocked(segment);
    }

    /** The passages of instructions that are not kept, in order: background, and whatever the user dropped. */
    public List<Integer> droppedInstructions(IntPredicate keeps) {
        return Arrays.stream(instructions).filter(keeps.negate()).boxed().toList();
    }

    /**
     * @param matches segments that a query asks for, best first
     * @param order the rest, in falling order of worth
     */
    Steps steps(int[] matches, int[] order) {
        return new Steps(
                document.size(),
                this::companions,
                forced,
                segment -> mark(segment) != Marks.Mark.DROPPED,
                frame,
                matches,
                order,
                inTextOrder);
    }

    /** What must be kept if this is. */
    private void companions(int segment, IntConsumer keep) {
        if (document.parent(segment) != Segment.NO_PARENT) {
            keep.accept(document.parent(segment));
        }
        if (closers[segment] > 0) {
            keep.accept(closers[segment]);
        }
        for (int beside = segment - 1; beside <= segment + 1; beside += 2) {
            if (beside >= 0
                    && beside < document.size()
                    && unitOf(beside) == unitOf(segment)
                    && mark(beside) != Marks.Mark.DROPPED) {
                keep.accept(beside);
            }
        }
        int needed = roleMap.needs(segment);
        if (needed >= 0 && mark(needed) != Marks.Mark.DROPPED) {
            keep.accept(needed);
        }
    }
}
