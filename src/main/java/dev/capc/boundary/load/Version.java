package dev.capc.boundary.load;

import dev.capc.text.InputException;
import java.util.Objects;

/** One rendering of a prompt. One that is switched off stays in the list and out of the analysis. */
public record Version(String name, String text, boolean included) {
    public Version {
        Objects.requireNonNull(name);
        if (text.isBlank()) {
            throw new InputException(name, "is empty");
        }
    }
}
