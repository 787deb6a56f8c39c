package dev.capc.quality;

import java.util.Objects;

/** One message of a chat. */
public record ChatTurn(boolean byUser, String text) {
    public ChatTurn {
        Objects.requireNonNull(text);
    }

    public static ChatTurn user(String text) {
        return new ChatTurn(true, text);
    }

    public static ChatTurn assistant(String text) {
        return new ChatTurn(false, text);
    }
}
