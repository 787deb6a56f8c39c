package dev.capc.text.format;

import dev.capc.support.InputException;
import dev.capc.text.SourceText;
import dev.capc.text.segment.Document;

/** Cuts a text as its format allows, so that whatever is kept of it is valid and has the same shape. */
public final class Formats {
    private Formats() {}

    /** @throws InputException when the text is not of its format; a reader has then given it another */
    public static Document split(SourceText source) {
        return switch (source.syntax()) {
            case JSON -> json(source);
            case YAML -> ValueSegmenter.split(source, YamlValues.of(source.name(), source.text()));
            case TOML -> ValueSegmenter.split(source, TomlValues.of(source.name(), source.text()));
            case CSV -> CsvRecords.split(source);
            case PROSE, CODE, PROMPT_JSON -> KeptSegments.split(source);
        };
    }

    /** Older workspaces call anything between brackets JSON. */
    private static Document json(SourceText source) {
        Value root;
        try {
            root = JsonValues.of(source.name(), source.text());
        } catch (InputException notJson) {
            return Document.of(source);
        }
        return ValueSegmenter.split(source, root);
    }
}
