package dev.capc.measure.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.HitModel;
import dev.capc.cost.MissCurve;
import dev.capc.cost.Scenario;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Provider;
import dev.capc.pricing.Usage;
import dev.capc.support.io.Json;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** A rehearsal: the cache simulator answers, and misses as often as a hit model says. Nothing leaves the computer. */
public final class SimulatedTransport implements Transport {
    private static final Duration LATENCY = Duration.ofSeconds(1);
    private static final double GOLDEN_STEP = 0.6180339887498949;

    private final HitModel hitModel;
    private final Pacer.Virtual clock;
    private final DocumentedCache cache;
    private final Map<String, Entry> entries = new HashMap<>();

    /** Its phase, from 0 to 1, decides on which calls the expected misses fall, so that trials differ. */
    private static final class Entry {
        final double phase;
        int reads;

        Entry(double phase) {
            this.phase = phase;
        }
    }

    public SimulatedTransport(Scenario scenario, Pacer.Virtual clock) {
        this.hitModel = scenario.hitModel();
        this.clock = clock;
        cache = new DocumentedCache(scenario.model());
    }

    @Override
    public JsonNode send(LiveRequest request, Runnable heartbeat) {
        Usage usage = cache.send(request, clock.now());
        boolean missed = usage.read() > 0 && misses(request);
        boolean paysToWrite = request.model().cache().placement() != CacheRules.Placement.ANY_PREFIX;
        long read = missed ? 0 : Math.round(usage.read());
        long written = Math.round(usage.written() + (missed && paysToWrite ? usage.read() : 0));
        long prompt = Math.round(usage.prompt());
        clock.pause(LATENCY, () -> {});
        ObjectNode reply = Json.object().put("model", request.model().id());
        if (request.model().provider() == Provider.ANTHROPIC) {
            reply.putObject("usage")
                    .put("input_tokens", prompt - read - written)
                    .put("cache_creation_input_tokens", written)
                    .put("cache_read_input_tokens", read)
                    .put("output_tokens", 1);
        } else {
            reply.putObject("usage")
                    .put("prompt_tokens", prompt)
                    .put("completion_tokens", 1)
                    .putObject("prompt_tokens_details")
                    .put("cached_tokens", read)
                    .put("cache_write_tokens", written);
        }
        return reply;
    }

    private boolean misses(LiveRequest request) {
        String prefix = request.parsed().blocks().get(0).text();
        double phase = (0.5 + entries.size() * GOLDEN_STEP) % 1;
        Entry entry = entries.computeIfAbsent(prefix, text -> new Entry(phase));
        MissCurve curve = hitModel.curve((double) Math.round(cache.tokens(prefix)));
        entry.reads++;
        return Math.floor(curve.misses(entry.reads) + entry.phase)
                > Math.floor(curve.misses(entry.reads - 1) + entry.phase);
    }

    @Override
    public String host() {
        return "the built-in simulator";
    }

    @Override
    public boolean simulated() {
        return true;
    }
}
