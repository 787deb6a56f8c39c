package dev.capc.text;

import java.util.Objects;

/** The text of a document, as a model would receive it. */
public record SourceText(String name, String text, Syntax syntax) {
    public SourceText {
        Objects.requireNonNull(name);
        Objects.requireNonNull(syntax);
        if (text.isBlank()) {
            throw new InputException(name, "is empty");
        }
    }
}
