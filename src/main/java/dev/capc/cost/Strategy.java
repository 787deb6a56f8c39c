package dev.capc.cost;

/** The five ways to send a prompt. */
public enum Strategy {
    VANILLA("vanilla", "Vanilla", "the whole text, uncached"),
    CACHE_ONLY("cacheOnly", "Cache only", "the whole text, cached"),
    QUERY_AWARE("queryAware", "Query-aware", "shortened for each question, uncached"),
    CAPC("capc", "CAPC", "shortened once, then cached"),
    CAPC_LOOKUP(
            "capcLookup", "CAPC + lookup", "shortened once and cached, with matching passages added to each question");

    private final String key;
    private final String label;
    private final String meaning;

    Strategy(String key, String label, String meaning) {
        this.key = key;
        this.label = label;
        this.meaning = meaning;
    }

    /** Its name in JSON. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    public String meaning() {
        return meaning;
    }

    public boolean compresses() {
        return this != VANILLA && this != CACHE_ONLY;
    }

    /** Whether what it sends of the text depends on the question. */
    public boolean searches() {
        return this == QUERY_AWARE || this == CAPC_LOOKUP;
    }

    public boolean caches() {
        return this != VANILLA && this != QUERY_AWARE;
    }
}
