package dev.capc.measure.probe;

import dev.capc.text.token.Tokenizer;
import java.util.List;

/** Harmless text of a chosen size, so that a probe sends nothing of the user's. */
final class Filler {
    private static final List<String> GOODS =
            List.of("paper", "timber", "glass", "copper", "wool", "salt", "rope", "tea");
    private static final List<String> PLACES = List.of("north", "south", "east", "west", "upper", "lower", "old");
    private static final List<String> STATES = List.of("counted", "packed", "weighed", "moved", "checked");

    private Filler() {}

    /** Lines of a stock list that bring {@code opening} up to about this many of the model's tokens. */
    static String after(String opening, int tokens, Tokenizer tokenizer) {
        StringBuilder text = new StringBuilder();
        int left = tokenizer.unscale(tokens) - tokenizer.encoding().count(opening);
        for (int row = 1; ; row++) {
            String line = "Entry " + row + ": the " + GOODS.get(row % GOODS.size()) + " in the "
                    + PLACES.get(row % PLACES.size()) + " store was " + STATES.get(row % STATES.size())
                    + " and found in good order.\n";
            int size = tokenizer.encoding().count(line);
            if (size >= left) {
                return text.append("End")
                        .append(" of".repeat(Math.max(0, left - 1)))
                        .toString();
            }
            text.append(line);
            left -= size;
        }
    }
}
