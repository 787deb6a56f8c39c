package dev.capc.versions;

import dev.capc.support.InputException;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One rendering of a prompt. One that is switched off stays in the list and out of the analysis.
 *
 * @param committed when git recorded it; null for a version from anywhere else
 */
public record Version(
        String name,
        String text,
        boolean included,
        @Nullable Instant committed) {
    public Version(String name, String text, boolean included) {
        this(name, text, included, null);
    }

    public Version withIncluded(boolean changed) {
        return new Version(name, text, changed, committed);
    }

    public Version {
        Objects.requireNonNull(name);
        if (text.isBlank()) {
            throw new InputException(name, "is empty");
        }
    }
}
