package dev.capc.log;

/**
 * What a response says of its own use of the cache.
 *
 * @param missReason in the provider's words, such as {@code tools_changed}; empty when it gives none
 * @param missedTokens the provider's estimate of what that cost; 0 when it gives none
 * @param cleared tool results and turns of thinking that the server left out of the prompt, since the conversation began
 * @param effort of reasoning, a change of which can change the prefix; empty when it is not told
 */
public record CacheReport(String missReason, double missedTokens, int cleared, String effort) {
    public static final CacheReport NONE = new CacheReport("", 0, 0, "");

    /** OpenAI's word, which stands for any provider's compaction. */
    public static final String COMPACTED = "context_compacted";
}
