package dev.capc.tools;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The user's choices about a prompt's tools.
 *
 * @param past what the plan and our search learn from
 * @param scored what our search is tried on
 * @param pins by a tool's name, true to keep it loaded and false to keep it deferred
 */
public record ToolSetup(ToolTasks past, ToolTasks scored, Map<String, Boolean> pins) {
    public static final ToolSetup NONE = new ToolSetup(ToolTasks.NONE, ToolTasks.NONE, Map.of());

    public ToolSetup {
        pins = Collections.unmodifiableMap(new TreeMap<>(pins));
    }

    public ToolSetup withPast(ToolTasks changed) {
        return new ToolSetup(changed, scored, pins);
    }

    public ToolSetup withScored(ToolTasks changed) {
        return new ToolSetup(past, changed, pins);
    }

    /** @param loaded null to leave these tools to the plan */
    public ToolSetup pinning(List<String> tools, @Nullable Boolean loaded) {
        Map<String, Boolean> changed = new HashMap<>(pins);
        tools.forEach(tool -> changed.compute(tool, (name, before) -> loaded));
        return new ToolSetup(past, scored, changed);
    }
}
