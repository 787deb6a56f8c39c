package dev.capc.workspace.store;

import dev.capc.compress.Marks;
import java.util.List;

/** What the user has marked in a document. */
record StoredMarks(List<Integer> pinned, List<Integer> dropped) {
    static StoredMarks of(Marks marks) {
        return new StoredMarks(marks.pinned(), marks.dropped());
    }

    Marks toDomain() {
        return new Marks(pinned, dropped);
    }
}
