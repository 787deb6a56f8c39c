package dev.capc.versions.history;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.DeltaType;
import dev.capc.text.template.VariableValues;
import java.util.ArrayList;
import java.util.List;

/** The difference between two texts, word by word. A date or an amount counts as one word. */
public final class WordDiff {
    /** Enough for any sentence; it bounds the work on a huge code block. */
    private static final int LONGEST = 6000;

    public enum Kind {
        SAME,
        REMOVED,
        ADDED
    }

    public record Run(Kind kind, String text) {}

    private WordDiff() {}

    public static List<Run> of(String before, String after) {
        List<Run> runs = new ArrayList<>();
        for (AbstractDelta<String> delta :
                DiffUtils.diff(words(before), words(after), true).getDeltas()) {
            boolean same = delta.getType() == DeltaType.EQUAL;
            runs.add(new Run(
                    same ? Kind.SAME : Kind.REMOVED,
                    String.join("", delta.getSource().getLines())));
            runs.add(new Run(
                    Kind.ADDED, same ? "" : String.join("", delta.getTarget().getLines())));
        }
        return runs.stream().filter(run -> !run.text.isEmpty()).toList();
    }

    private static List<String> words(String text) {
        return VariableValues.atoms(text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text).stream()
                .map(VariableValues.Atom::text)
                .toList();
    }
}
