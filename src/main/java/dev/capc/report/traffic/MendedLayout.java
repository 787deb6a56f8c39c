package dev.capc.report.traffic;

import dev.capc.policy.Limited;
import dev.capc.policy.caching.MoveVarying;
import dev.capc.replay.fix.Fixes;
import dev.capc.support.NumberFormats;
import dev.capc.text.template.TextTemplate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A prompt whose variables break the cache, as it would be sent with them moved. It quotes the log. */
public final class MendedLayout {
    private static final int SHOWN = 70;

    private MendedLayout() {}

    /** Empty when the fix moves no text. */
    public static Optional<String> of(Fixes.Fix fix) {
        return fix.remedies().stream()
                .map(Limited::inside)
                .filter(MoveVarying.class::isInstance)
                .flatMap(move -> ((MoveVarying) move).texts().stream())
                .findFirst()
                .map(MendedLayout::of);
    }

    private static String of(MoveVarying.Text text) {
        TextTemplate template = text.template();
        String stable = template.stable().strip().replaceAll("\\s+", " ");
        List<String> lines = new ArrayList<>();
        if (!stable.isEmpty()) {
            lines.add("The fixed text: “"
                    + (stable.length() <= 2 * SHOWN
                            ? stable
                            : NumberFormats.excerpt(stable, SHOWN) + " "
                                    + stable.substring(stable.offsetByCodePoints(stable.length(), -SHOWN / 2)))
                    + "”");
        }
        if (text.to() == MoveVarying.To.LATEST_TURN) {
            lines.add("The conversation so far");
        }
        lines.add("— the cache breakpoint —");
        for (int slot = 0; slot < template.names().size(); slot++) {
            String before = template.fixed().get(slot).strip().replaceAll("\\s+", " ");
            String name = template.names().get(slot);
            lines.add(
                    !name.isEmpty()
                            ? TextTemplate.placeholder(name) + " = its value on this call"
                            : before.isEmpty()
                                    ? "The changing text that now opens the prompt"
                                    : "What now follows “"
                                            + (before.length() <= SHOWN
                                                    ? before
                                                    : "…"
                                                            + before.substring(before.offsetByCodePoints(
                                                                    before.length(), -SHOWN / 2)))
                                            + "”");
        }
        return String.join("\n", lines);
    }
}
