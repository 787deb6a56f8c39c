package dev.capc.recorder.log;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.provider.usage.CallEnding;
import java.util.LinkedHashMap;
import java.util.Map;

/** Responses that are worked on in the background. Every request for one repeats its usage, which is logged once. */
public final class BackgroundCalls {
    private static final int REMEMBERED = 100_000;

    /** By id, whether its usage has been logged. */
    private final Map<String, Boolean> billed = new LinkedHashMap<>();

    /** Marks the response as one of them if its call was, and returns whether it brings usage that is new. */
    synchronized boolean bringsUsage(ObjectNode response, boolean asked, boolean hasUsage) {
        String id = response.path("id").asText("");
        if (id.isEmpty() || !(asked || CallEnding.isInBackground(response) || billed.containsKey(id))) {
            return false;
        }
        response.put("background", true);
        boolean before = billed.getOrDefault(id, false);
        billed.put(id, before || hasUsage);
        if (billed.size() > REMEMBERED) {
            billed.remove(billed.keySet().iterator().next());
        }
        return hasUsage && !before;
    }
}
