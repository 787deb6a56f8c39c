package dev.capc.text;

import dev.capc.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * The text of a document, as a model would receive it.
 *
 * @param leftOut in the order of their offsets
 * @param pages how many pages of a folder it joins; 0 for one file
 */
public record SourceText(String name, String text, Syntax syntax, List<LeftOut> leftOut, int pages) {
    public SourceText {
        Objects.requireNonNull(name);
        Objects.requireNonNull(syntax);
        if (text.isBlank()) {
            throw new InputException(name, "is empty");
        }
        leftOut = List.copyOf(leftOut);
        int least = 0;
        for (LeftOut piece : leftOut) {
            InputException.requireRange("The place of left-out text", piece.offset(), least, text.length());
            least = piece.offset();
        }
    }

    public SourceText(String name, String text, Syntax syntax) {
        this(name, text, syntax, List.of(), 0);
    }

    /** Another form of the same document, with nothing to put back. */
    public SourceText withText(String changed) {
        return new SourceText(name, changed, syntax, List.of(), pages);
    }

    /** With the chosen pieces back where they stood. */
    public SourceText puttingBack(Predicate<LeftOut> chosen) {
        StringBuilder whole = new StringBuilder();
        List<LeftOut> rest = new ArrayList<>();
        int copied = 0;
        for (LeftOut piece : leftOut) {
            whole.append(text, copied, piece.offset());
            copied = piece.offset();
            if (chosen.test(piece)) {
                whole.append(piece.inserted());
            } else {
                rest.add(new LeftOut(
                        piece.offset() == 0 ? Math.max(0, whole.length() - 1) : whole.length(),
                        piece.kind(),
                        piece.text()));
            }
        }
        return new SourceText(name, whole.append(text, copied, text.length()).toString(), syntax, rest, pages);
    }

    /** Where a character of this text stands once those pieces are back. */
    public int offsetPuttingBack(Predicate<LeftOut> chosen, int offset) {
        long added = leftOut.stream()
                .filter(chosen)
                .filter(piece -> piece.offset() <= offset)
                .mapToLong(piece -> piece.inserted().length())
                .sum();
        return (int) Math.min(Integer.MAX_VALUE, offset + added);
    }
}
