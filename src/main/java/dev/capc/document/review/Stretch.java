package dev.capc.document.review;

import dev.capc.compress.Marks;
import dev.capc.compress.role.Role;
import dev.capc.compress.role.RoleChoice;
import dev.capc.document.DocumentSetup;
import dev.capc.quality.Question;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adjacent passages of a document that the user has chosen, and what can be done with them.
 *
 * @param end the segment after the last
 */
public record Stretch(Document document, int first, int end) {
    /** Whether it is more than a file's own structure, which takes no mark. */
    public boolean canBeMarked() {
        return document.segments().subList(first, end).stream()
                .anyMatch(segment -> segment.kind() != Segment.Kind.STRUCTURE);
    }

    public DocumentSetup marking(DocumentSetup setup, Marks.Mark mark) {
        return setup.withMarks(setup.marks().with(document.segments().subList(first, end), mark));
    }

    /** A heading takes its section with it. */
    public Stretch withSections() {
        return new Stretch(
                document,
                first,
                IntStream.range(first, end)
                        .filter(i -> document.kind(i) == Segment.Kind.HEADING)
                        .map(document::sectionEnd)
                        .reduce(end, Math::max));
    }

    public DocumentSetup giving(DocumentSetup setup, Role role) {
        return setup.withMarks(setup.marks()
                .with(new RoleChoice(start(), document.segments().get(end - 1).end(), role)));
    }

    /** The question, with this as the evidence that answers it. */
    public Question answering(String question) {
        return new Question(
                question,
                List.of(),
                List.of(document.text()
                        .substring(start(), document.bodyEnd(end - 1))
                        .strip()));
    }

    /** The offset of its first character. */
    public int start() {
        return document.segments().get(first).start();
    }
}
