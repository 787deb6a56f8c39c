package dev.capc.compress.structured;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.text.SourceText;
import dev.capc.text.search.Terms;

/** Refuses a text that cannot be ranked in the heap, before the collector has spent a long time finding that out. */
final class HeapNeed {
    /** On the low side of what analysis holds at its peak, so that a text that would fit is not refused. */
    private static final long BYTES_A_CHARACTER = 4;

    private static final long BYTES_A_WORD = 70;

    /** What is advised, as a multiple of the least. */
    private static final int ROOM = 2;

    private HeapNeed() {}

    static void require(SourceText source, long heapBytes) {
        long length = source.text().length();
        if (length * (BYTES_A_CHARACTER + BYTES_A_WORD) <= heapBytes) {
            return;
        }
        long[] least = {length * BYTES_A_CHARACTER};
        Terms.words(source.text(), (start, end) -> least[0] += BYTES_A_WORD);
        if (least[0] > heapBytes) {
            throw new InputException(
                    source.name(),
                    "is too large for the " + heapBytes / Limits.MEGABYTE
                            + " MB of memory that Java was given; set JAVA_TOOL_OPTIONS=-Xmx"
                            + (ROOM * least[0] / Limits.MEGABYTE + 1) + "m, or use a part of it");
        }
    }
}
