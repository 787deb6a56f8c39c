package dev.capc.workspace.store;

import dev.capc.text.LeftOut;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A document's text. */
record StoredSource(
        String name,
        String text,
        Syntax syntax,
        @Nullable List<StoredLeftOut> leftOut,
        @Nullable Integer pages) {
    record StoredLeftOut(int offset, LeftOut.Kind kind, String text) {}

    static StoredSource of(SourceText text) {
        return new StoredSource(
                text.name(),
                text.text(),
                text.syntax(),
                text.leftOut().stream()
                        .map(piece -> new StoredLeftOut(piece.offset(), piece.kind(), piece.text()))
                        .toList(),
                text.pages() == 0 ? null : text.pages());
    }

    SourceText toDomain() {
        return new SourceText(
                name,
                text,
                syntax,
                leftOut == null
                        ? List.of()
                        : leftOut.stream()
                                .map(stored -> new LeftOut(stored.offset, stored.kind, stored.text))
                                .toList(),
                pages == null ? 0 : pages);
    }
}
