package dev.capc.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a trial did with a call.
 *
 * @param unit the same for calls that were given their arm together: a conversation, and any that open in the same words
 * @param refused whether the provider refused the changed request, so that the original was sent
 */
public record TrialMark(Arm arm, String unit, boolean refused) {
    private static final String ARM = "arm";
    private static final String UNIT = "armUnit";
    private static final String REFUSED = "planRefused";

    public enum Arm {
        CONTROL,
        PLAN;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Null for a line of a native log that no plan was tried on. */
    public static @Nullable TrialMark in(JsonNode line) {
        if (!line.has(ARM)) {
            return null;
        }
        for (Arm arm : Arm.values()) {
            if (arm.key().equals(line.path(ARM).textValue())) {
                return new TrialMark(
                        arm, line.path(UNIT).asText(""), line.path(REFUSED).asBoolean());
            }
        }
        return null;
    }

    public void addTo(ObjectNode line) {
        line.put(ARM, arm.key()).put(UNIT, unit);
        if (refused) {
            line.put(REFUSED, true);
        }
    }

    public TrialMark asRefused() {
        return new TrialMark(arm, unit, true);
    }
}
