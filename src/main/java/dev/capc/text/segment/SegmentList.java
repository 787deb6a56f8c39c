package dev.capc.text.segment;

import java.util.ArrayList;
import java.util.List;

/** Builds segments from their starts: each runs up to the next, so together they always cover the text. */
final class SegmentList {
    private final List<Segment> segments = new ArrayList<>();
    private final int length;

    SegmentList(int length) {
        this.length = length;
    }

    /** Returns the new segment's index. */
    int begin(int start, Segment.Kind kind, int parent) {
        int last = segments.size() - 1;
        if (last >= 0) {
            Segment open = segments.get(last);
            segments.set(last, new Segment(open.start(), start, open.kind(), open.parent()));
        }
        segments.add(new Segment(last < 0 ? 0 : start, length, kind, parent));
        return last + 1;
    }

    List<Segment> segments() {
        return segments;
    }
}
