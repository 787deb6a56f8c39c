package dev.capc.cost;

import dev.capc.support.InputException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The five ways to send a prompt. Sizes, prices, scores and exports all follow from what each says of itself here. */
public enum Strategy {
    VANILLA("vanilla", "Vanilla", "the whole text, uncached", Text.WHOLE, false, false),
    CACHE_ONLY("cacheOnly", "Cache only", "the whole text, cached", Text.WHOLE, true, false),
    QUERY_AWARE("queryAware", "Query-aware", "shortened for each question, uncached", Text.PER_QUERY, false, false),
    CAPC("capc", "CAPC", "shortened once, then cached", Text.SHORTENED, true, false),
    CAPC_LOOKUP(
            "capcLookup",
            "CAPC + lookup",
            "shortened once and cached, with matching passages added to each question",
            Text.SHORTENED,
            true,
            true);

    /** What stands before the question. */
    public enum Text {
        WHOLE,
        SHORTENED,
        PER_QUERY
    }

    private final String key;
    private final String label;
    private final String meaning;
    private final Text text;
    private final boolean caches;
    private final boolean looksUp;

    Strategy(String key, String label, String meaning, Text text, boolean caches, boolean looksUp) {
        this.key = key;
        this.label = label;
        this.meaning = meaning;
        this.text = text;
        this.caches = caches;
        this.looksUp = looksUp;
    }

    /** Its name in JSON. */
    /** By its key, in any case and with or without hyphens. */
    public static Strategy named(String typed) {
        return Stream.of(values())
                .filter(strategy -> strategy.key.replaceAll("\\W", "").equalsIgnoreCase(typed.replaceAll("[\\W_]", "")))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no strategy \"" + typed + "\"; there are "
                        + Stream.of(values()).map(Strategy::key).collect(Collectors.joining(", "))));
    }

    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    public String meaning() {
        return meaning;
    }

    public Text text() {
        return text;
    }

    public boolean caches() {
        return caches;
    }

    /** Whether dropped passages that match the question go after the breakpoint. */
    public boolean looksUp() {
        return looksUp;
    }

    public boolean compresses() {
        return text != Text.WHOLE;
    }

    /** Whether what it sends of the text depends on the question, so that it is exported as a kit. */
    public boolean searches() {
        return text == Text.PER_QUERY || looksUp;
    }
}
