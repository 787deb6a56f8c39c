package dev.capc.workspace.store;

import dev.capc.text.SourceText;
import dev.capc.text.Syntax;

/** A document's text. */
record StoredSource(String name, String text, Syntax syntax) {
    static StoredSource of(SourceText text) {
        return new StoredSource(text.name(), text.text(), text.syntax());
    }

    SourceText toDomain() {
        return new SourceText(name, text, syntax);
    }
}
