package dev.capc.conversation;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a body sets, beside its blocks, that bears on caching or price.
 *
 * @param automaticMarker the lifetime named by a top-level cache marker, empty for the default one; null without one
 * @param markersOnly whether the provider was told to store entries at markers alone
 * @param lifetime the lifetime asked for the whole request; empty when it is left to the provider
 * @param cacheKey the name that the caller gave its cache; empty without one
 * @param thinks whether thinking has a set budget, for which the provider adds hidden instructions
 * @param systemSettings a change in these invalidates the cache from the system prompt on
 * @param messageSettings a change in these invalidates the cache from the messages on
 * @param billing options that multiply the price, as {@code name=value}
 * @param serverState whether the provider holds part of the prompt, so that the body does not show all of it
 */
public record RequestSettings(
        @Nullable String automaticMarker,
        boolean markersOnly,
        String lifetime,
        String cacheKey,
        boolean forcesTool,
        boolean thinks,
        Map<String, String> systemSettings,
        Map<String, String> messageSettings,
        Set<String> billing,
        boolean serverState) {

    public static final RequestSettings USUAL =
            new RequestSettings(null, false, "", "", false, false, Map.of(), Map.of(), Set.of(), false);

    public RequestSettings {
        systemSettings = Map.copyOf(systemSettings);
        messageSettings = Map.copyOf(messageSettings);
        billing = Set.copyOf(billing);
    }

    /** With caching left to the blocks' own markers. */
    public RequestSettings withMarkersOnly() {
        return caching(null, true, lifetime);
    }

    public RequestSettings caching(@Nullable String automatic, boolean onlyAtMarkers, String newLifetime) {
        return new RequestSettings(
                automatic,
                onlyAtMarkers,
                newLifetime,
                cacheKey,
                forcesTool,
                thinks,
                systemSettings,
                messageSettings,
                billing,
                serverState);
    }
}
