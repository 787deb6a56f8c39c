package dev.capc.live.api;

import dev.capc.cache.CacheBlock;
import dev.capc.cache.CacheSimulator;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.text.token.Tokenizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts live requests through the cache simulator, to tell what the provider's documents lead one to expect. */
public final class DocumentedCache {
    private final CacheSimulator simulator;
    private final Tokenizer tokenizer;
    private final Map<String, Integer> counts = new HashMap<>();

    public DocumentedCache(Model model) {
        simulator = new CacheSimulator(model);
        tokenizer = model.tokenizer();
    }

    /** Remembered, since a probe sends the same text hundreds of times. */
    double tokens(String text) {
        return counts.computeIfAbsent(text, tokenizer.encoding()::count) * tokenizer.factor();
    }

    public Usage send(LiveRequest request, Instant time) {

        boolean anyPrefix = request.model().cache().placement() == CacheRules.Placement.ANY_PREFIX;
        List<CacheBlock> blocks = new ArrayList<>();
        for (LiveRequest.Piece piece : request.pieces()) {
            // Where any prefix is cached a match may end anywhere, and lines are fine enough for that.
            for (String text : anyPrefix ? piece.text().split("(?<=\n)", -1) : new String[] {piece.text()}) {
                blocks.add(new CacheBlock(
                        CacheBlock.hash(text),
                        tokens(text),
                        anyPrefix || piece.breakpoint() ? request.lifetime() : null,
                        true));
            }
        }
        double seconds = time.toEpochMilli() / 1000.0;
        return simulator.send(blocks, seconds, seconds);
    }
}
