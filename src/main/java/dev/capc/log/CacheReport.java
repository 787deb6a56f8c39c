package dev.capc.log;

/**
 * What a response says of its own use of the cache.
 *
 * @param missReason in the provider's words, such as {@code tools_changed}; empty when it gives none
 * @param missedTokens the provider's estimate of what that cost; 0 when it gives none
 * @param clearedResults tool results that the server left out of the prompt, since the conversation began
 * @param clearedThinking turns whose thinking it left out
 */
public record CacheReport(String missReason, double missedTokens, int clearedResults, int clearedThinking) {
    public static final CacheReport NONE = new CacheReport("", 0, 0, 0);
}
