package dev.capc.document.review;

import dev.capc.document.DocumentSetup;
import dev.capc.support.NumberFormats;
import dev.capc.text.LeftOut;
import dev.capc.text.SourceText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Pieces that a reader set aside and that differ only in their numbers, such as the header of every page. */
public record LeftOutGroup(List<LeftOut> pieces) {
    public static List<LeftOutGroup> of(SourceText source) {
        return source.leftOut().stream()
                .collect(Collectors.groupingBy(
                        piece -> piece.kind() + piece.text().replaceAll("\\d++", "0"),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(LeftOutGroup::new)
                .toList();
    }

    public String words() {
        LeftOut first = pieces.get(0);
        return NumberFormats.count(pieces.size(), first.kind().noun()) + ": "
                + NumberFormats.excerpt(first.text(), 140);
    }

    /** The user's marks stay on the passages that they were on. */
    public DocumentSetup puttingBack(DocumentSetup setup) {
        SourceText source = Objects.requireNonNull(setup.source());
        Predicate<LeftOut> chosen = Set.copyOf(pieces)::contains;
        return setup.withSource(source.puttingBack(chosen))
                .withMarks(setup.marks().moved(offset -> source.offsetPuttingBack(chosen, offset)));
    }
}
