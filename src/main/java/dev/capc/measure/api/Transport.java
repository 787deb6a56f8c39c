package dev.capc.measure.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.OptionalInt;

/** Something that answers requests: a provider, or the simulator. */
public interface Transport {
    /**
     * One attempt, never repeated behind the caller's back.
     *
     * @param heartbeat run often while waiting; it cancels the call by throwing
     * @return the reply's body
     * @throws CallFailure when there is none
     */
    JsonNode send(LiveRequest request, Runnable heartbeat);

    /** The prompt's tokens from a counting service that is free; empty when there is no such service. */
    default OptionalInt count(LiveRequest request, Runnable heartbeat) {
        return OptionalInt.empty();
    }

    /** Who answers, for messages and results. */
    String host();

    /** The model's name there; empty when it is the catalogue's. */
    default String servedAs() {
        return "";
    }

    default boolean simulated() {
        return false;
    }
}
