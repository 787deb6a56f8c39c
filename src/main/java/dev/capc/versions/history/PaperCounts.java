package dev.capc.versions.history;

import dev.capc.versions.Stability;
import dev.capc.versions.Thresholds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The paper's bookkeeping: for each position, how often each normalised form has stood there. */
public final class PaperCounts {
    private final List<Position> positions = new ArrayList<>();

    private static final class Position {
        final Map<String, Integer> forms = new HashMap<>(2);
        int seen;
        int commonest;
    }

    public void observe(Snapshot version) {
        for (int i = 0; i < version.size(); i++) {
            if (i == positions.size()) {
                positions.add(new Position());
            }
            Position position = positions.get(i);
            position.seen++;
            position.commonest = Math.max(
                    position.commonest,
                    position.forms.merge(version.pieces.get(i).normalised(), 1, Integer::sum));
        }
    }

    public int seen(int position) {
        return positions.get(position).seen;
    }

    /** Versions in which the position did not have its commonest form. */
    public int deviations(int position) {
        return seen(position) - positions.get(position).commonest;
    }

    /** The length of the leading run without a DYNAMIC position. */
    public int prefix(Thresholds thresholds) {
        int length = 0;
        while (length < positions.size()
                && thresholds.classify(deviations(length), seen(length)) != Stability.DYNAMIC) {
            length++;
        }
        return length;
    }
}
