package dev.capc.gui.measure;

import dev.capc.measure.api.ApiKey;
import dev.capc.measure.api.Endpoint;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.workspace.Workspace;
import java.util.HashMap;
import java.util.Map;

/** Keys typed into the window. They live only in memory, and each goes only to the address that it was typed for. */
final class KeyRing {
    private final Map<String, ApiKey> typed = new HashMap<>();

    static Endpoint endpoint(Workspace workspace) {
        return Endpoint.of(workspace.scenario().model(), workspace.measure().connection());
    }

    ApiKey keyFor(Endpoint endpoint) {
        ApiKey own = typed.get(endpoint.baseUrl());
        return own != null ? own : endpoint.keyIn(System.getenv());
    }

    void keep(Endpoint endpoint, ApiKey key) {
        typed.put(endpoint.baseUrl(), key);
    }

    /** Where calls would go, in a few words. */
    String status(Endpoint endpoint) {
        try {
            return endpoint.isUsableWith(keyFor(endpoint))
                    ? NumberFormats.excerpt(endpoint.host(), 30)
                    : "No API key yet";
        } catch (InputException e) {
            return "The key is not valid";
        }
    }
}
