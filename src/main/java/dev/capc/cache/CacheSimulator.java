package dev.capc.cache;

import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.support.Hashes;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The one cache simulator: a model's cache, fed calls in time order. It matches exact content and nothing else. */
public final class CacheSimulator {
    private final Model model;
    private final Map<Long, Entry> entries = new HashMap<>();

    private record Entry(double readableAt, double lastUsed, Lifetime lifetime) {
        boolean isAlive(double now) {
            return now - lastUsed <= lifetime.seconds();
        }
    }

    /** An entry for a prefix of a request, whether or not the request can read it. */
    public record Stored(double tokens, State state, double idleSeconds, Lifetime lifetime) {}

    public enum State {
        READABLE,
        /** The response of the call that writes it has not begun. */
        PENDING,
        EXPIRED
    }

    public CacheSimulator(Model model) {
        this.model = model;
    }

    /**
     * Sends one request. Where the model caches any prefix, breakpoints only give the lifetime, and blocks should be
     * short, since a match ends at a block's end.
     *
     * @param start seconds on any clock; lifetimes run from here
     * @param responseStart when what this call writes becomes readable
     * @return the prompt's tokens by how they are billed
     */
    public Usage send(List<CacheBlock> blocks, double start, double responseStart) {
        return send(blocks, new BitSet(), start, responseStart);
    }

    /** The longest prefix of a request that was ever stored. Asking changes nothing. */
    public Optional<Stored> furthest(List<CacheBlock> blocks, double now) {
        Entry found = null;
        double foundTokens = 0;
        long key = 0;
        double tokens = 0;
        for (CacheBlock block : blocks) {
            key = Hashes.chain(key, block.content());
            tokens += block.tokens();
            Entry entry = entries.get(key);
            if (entry != null) {
                found = entry;
                foundTokens = tokens;
            }
        }
        if (found == null) {
            return Optional.empty();
        }
        State state = !found.isAlive(now) ? State.EXPIRED : now < found.readableAt ? State.PENDING : State.READABLE;
        return Optional.of(new Stored(foundTokens, state, now - found.lastUsed, found.lifetime));
    }

    /** @param alsoTried blocks whose ends are looked up however far they lie from a breakpoint */
    public Usage send(List<CacheBlock> blocks, BitSet alsoTried, double start, double responseStart) {
        long[] keys = new long[blocks.size()];
        double[] ends = new double[blocks.size()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = Hashes.chain(i == 0 ? 0 : keys[i - 1], blocks.get(i).content());
            ends[i] = (i == 0 ? 0 : ends[i - 1]) + blocks.get(i).tokens();
        }
        double total = keys.length == 0 ? 0 : ends[keys.length - 1];
        return switch (model.cache().placement()) {
            case NONE -> Usage.plain(total, 0);
            case ANY_PREFIX -> longestPrefix(blocks, keys, ends, total, start, responseStart);
            case MARKERS, MESSAGE_ENDS -> atBreakpoints(blocks, alsoTried, keys, ends, total, start, responseStart);
        };
    }

    private Usage atBreakpoints(
            List<CacheBlock> blocks,
            BitSet alsoTried,
            long[] keys,
            double[] ends,
            double total,
            double start,
            double responseStart) {
        int hit =
                alsoTried.stream().filter(i -> isReadable(keys[i], start)).max().orElse(-1);
        for (int marker = 0; marker < keys.length; marker++) {
            int tried = 0;
            for (int i = marker;
                    blocks.get(marker).breakpoint() != null
                            && i > hit
                            && tried < model.cache().lookback();
                    i--) {
                if (i == marker || blocks.get(i).position()) {
                    tried++;
                    hit = isReadable(keys[i], start) ? i : hit;
                }
            }
        }
        if (hit >= 0) {
            use(keys[hit], model.cache().lifetimes().get(0), start, start);
        }
        double read = hit < 0 ? 0 : ends[hit];
        double longEnd = read;
        double end = read;
        for (int i = 0; i < keys.length; i++) {
            Lifetime lifetime = blocks.get(i).breakpoint();
            if (lifetime != null && ends[i] >= model.minPrefix()) {
                use(keys[i], lifetime, start, responseStart);
                end = Math.max(end, ends[i]);
                longEnd = lifetime.extended() ? end : longEnd;
            }
        }
        return new Usage(total - end, read, end - longEnd, longEnd - read, 0, 0);
    }

    private Usage longestPrefix(
            List<CacheBlock> blocks, long[] keys, double[] ends, double total, double start, double responseStart) {
        Lifetime lifetime = blocks.stream()
                .map(CacheBlock::breakpoint)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(model.cache().lifetimes().get(0));
        double matched = 0;
        double tokenSeconds = 0;
        for (int i = 0; i < keys.length && total >= model.minPrefix(); i++) {
            matched = isReadable(keys[i], start) ? ends[i] : matched;
            tokenSeconds += blocks.get(i).tokens() * use(keys[i], lifetime, start, responseStart);
        }
        int step = model.cache().granularity();
        double rounded = step == 1 ? matched : Math.floor(matched / step) * step;
        double read = rounded < model.minPrefix() ? 0 : rounded;
        return new Usage(total - read, read, 0, 0, 0, lifetime.extended() ? tokenSeconds / 3600 : 0);
    }

    private boolean isReadable(long key, double now) {
        Entry entry = entries.get(key);
        return entry != null && entry.isAlive(now) && now >= entry.readableAt;
    }

    /** Stores or renews an entry, and returns the seconds that this adds to its life. */
    private double use(long key, Lifetime lifetime, double now, double readableAt) {
        Entry old = entries.get(key);
        if (old != null && old.isAlive(now)) {
            // Renewal is free, and keeps the lifetime that was paid for.
            entries.put(key, new Entry(Math.min(old.readableAt, readableAt), now, old.lifetime));
            return now - old.lastUsed;
        }
        entries.put(key, new Entry(readableAt, now, lifetime));
        return lifetime.seconds();
    }
}
