package dev.capc.measure.api;

import dev.capc.support.InputException;

/** A secret. It is a class and not a record so that nothing prints or serialises it by accident. */
public final class ApiKey {
    public static final ApiKey NONE = new ApiKey("", "");

    /** Shorter keys are the dummies that local servers take, and masking "x" would wreck a reply. */
    private static final int SHORTEST_SECRET = 8;

    private final String value;
    private final String origin;

    private ApiKey(String value, String origin) {
        this.value = value;
        this.origin = origin;
    }

    /** @param origin where it came from, for messages: a variable's name, say */
    public static ApiKey of(String text, String origin) {
        String value = text.strip();
        // Checked here because the HTTP library's own complaint quotes the value.
        if (!value.chars().allMatch(c -> c > ' ' && c < 0x7f)) {
            throw new InputException(origin, "holds a space or a character that no API key has");
        }
        return value.isEmpty() ? NONE : new ApiKey(value, origin);
    }

    public boolean isPresent() {
        return !value.isEmpty();
    }

    String value() {
        return value;
    }

    /** Servers sometimes echo what they were sent. */
    String mask(String text) {
        return value.length() < SHORTEST_SECRET ? text : text.replace(value, "[key]");
    }

    @Override
    public String toString() {
        return isPresent() ? "the key from " + origin : "no key";
    }
}
