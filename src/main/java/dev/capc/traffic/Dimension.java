package dev.capc.traffic;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What calls can be grouped and filtered by. Days and hours are in UTC. */
public enum Dimension {
    DAY("Day", "No date"),
    HOUR("Hour", "No time"),
    MODEL("Model", "No model"),
    SESSION("Session", "No session"),
    CAUSE("Cause", "No miss"),
    PROMPT("Prompt", "Not in the log");

    private final String label;
    private final String none;

    Dimension(String label, String none) {
        this.label = label;
        this.none = none;
    }

    public static Dimension named(String name) {
        return Stream.of(values())
                .filter(dimension -> dimension.key().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "Calls cannot be grouped by \"" + NumberFormats.excerpt(name, 40) + "\"; choose from "
                                + Stream.of(values()).map(Dimension::key).collect(Collectors.joining(", "))));
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String label() {
        return label;
    }

    /** The value of calls that have none. */
    public String none() {
        return none;
    }

    /** Whether its values go in their own order, and not dearest first. */
    public boolean isTime() {
        return this == DAY || this == HOUR;
    }
}
