package dev.capc.workspace.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;

/** The steps that bring an older workspace, in its own file or in an autosave, up to today's shape. */
public final class WorkspaceMigrations {
    public static final List<Consumer<ObjectNode>> CHAIN = List.of(WorkspaceMigrations::nameThePattern);

    private WorkspaceMigrations() {}

    /** Version 1 knew only runs, and took every setting as chosen. Keeping both keeps its figures. */
    private static void nameThePattern(ObjectNode root) {
        for (JsonNode found : root.findValues("scenario")) {
            if (found instanceof ObjectNode scenario && scenario.get("traffic") instanceof ObjectNode traffic) {
                ObjectNode runs = traffic.putObject("arrivals").put("pattern", "runs");
                List.of("calls", "gapSeconds", "randomGaps").forEach(field -> runs.set(field, traffic.remove(field)));
                scenario.put("ttlFixed", true).put("lookupFixed", true);
            }
        }
    }
}
