package dev.capc.measure.api;

import dev.capc.cache.CacheSimulator;
import dev.capc.cache.RequestLayout;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.text.token.Tokenizer;
import java.time.Instant;
import java.util.HashMap;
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

        double[] tokens = request.parsed().blocks().stream()
                .mapToDouble(block -> tokens(block.text()))
                .toArray();
        RequestLayout layout = RequestLayout.of(request.parsed(), tokens, request.model());
        double seconds = time.toEpochMilli() / 1000.0;
        return simulator.send(layout.blocks, layout.alsoTried, seconds, seconds);
    }
}
