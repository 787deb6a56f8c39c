package dev.capc.compress.structured;

import dev.capc.compress.IndexedDocument;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.format.Formats;
import dev.capc.text.segment.Document;
import dev.capc.text.token.Encoding;
import org.jspecify.annotations.Nullable;

/** Splits and indexes a source of any syntax. */
public final class IndexedSource {
    private IndexedSource() {}

    /** @param structure the source as a request or a tool catalogue; null when it is neither */
    public static IndexedDocument of(
            SourceText source, @Nullable StructuredPrompt structure, Encoding encoding, Progress progress) {
        HeapNeed.require(source, Runtime.getRuntime().maxMemory());
        Document document = structure == null ? Formats.split(source) : structure.document();
        boolean plain = source.syntax() == Syntax.PROSE || source.syntax() == Syntax.CODE;
        return new IndexedDocument(
                document,
                encoding,
                progress,
                structure != null ? structure::passage : plain ? null : document::wording);
    }
}
