package dev.capc.cache;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.provider.TokenEstimator;
import dev.capc.support.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A prompt as one model's cache takes it: blocks, breakpoints and lookups by that provider's rules. */
public final class RequestLayout {
    private static final int SHORTEST_SLICE = 128;
    /** Slices grow with the distance into a block, so a match ends within about 3% of the right place. */
    private static final int SLICES_PER_DOUBLING = 32;

    public final Model model;
    private final RequestSettings settings;
    public final Request request;
    public final List<Block> pieces;
    /** Estimated tokens up to the end of each piece. */
    public final double[] ends;
    /** A hash of the model, the settings and the pieces, up to the end of each. */
    public final long[] prefixes;

    public final List<CacheBlock> blocks = new ArrayList<>();
    public final BitSet alsoTried = new BitSet();
    /** Why the provider would refuse the request, if it would. */
    public final @Nullable Refusal refused;

    private final NavigableMap<Integer, Lifetime> breakpoints = new TreeMap<>();

    public enum Refusal {
        TOO_MANY_MARKERS,
        MARKER_LIFETIMES
    }

    public RequestLayout(Request request, Model model) {
        this(request, model, null);
    }

    /** @param forced the lifetime to use in place of those that the request names */
    public RequestLayout(Request request, Model model, @Nullable Lifetime forced) {
        this(request, TokenEstimator.perBlock(request, model), model, forced);
    }

    /** @param tokens of each of the request's blocks */
    public static RequestLayout of(Request request, double[] tokens, Model model) {
        return new RequestLayout(request, tokens, model, null);
    }

    private RequestLayout(Request request, double[] tokens, Model model, @Nullable Lifetime forced) {
        this.model = model;
        this.request = request;
        pieces = request.blocks();
        settings = request.settings();

        ends = tokens.clone();
        prefixes = new long[ends.length];
        long[] keys = new long[ends.length];
        long salt = 0;
        int thinkingKept = TokenEstimator.thinkingKeptFrom(request, model);
        for (int i = 0; i < ends.length; i++) {
            ends[i] += i == 0 ? 0 : ends[i - 1];
            salt = i > 0 && part(i) == part(i - 1) ? salt : settingsAt(part(i)).hashCode();
            keys[i] = i < thinkingKept && pieces.get(i).kind() == Block.Kind.THINKING
                    ? 0
                    : pieces.get(i).content() + salt;
            prefixes[i] = Hashes.chain(i == 0 ? Hashes.of(model.id()) : prefixes[i - 1], keys[i]);
        }
        refused = placeBreakpoints(forced);
        for (int i = 0; i < ends.length; i++) {
            if (placement() == CacheRules.Placement.ANY_PREFIX && pieces.get(i).whole()) {
                slice(i, tokens[i]);
            } else {
                blocks.add(
                        new CacheBlock(keys[i], tokens[i], refused == null ? breakpoints.get(i) : null, isPosition(i)));
            }
        }
    }

    public CacheRules.Placement placement() {
        return model.cache().placement();
    }

    public Block.Part part(int piece) {
        return pieces.get(piece).part();
    }

    /** Tokens in the first so many pieces. */
    public double tokensIn(int count) {
        return count == 0 ? 0 : ends[count - 1];
    }

    /** How many pieces are offered to the cache. */
    public int offered() {
        return breakpoints.isEmpty() ? 0 : breakpoints.lastKey() + 1;
    }

    public int breakpointCount() {
        return breakpoints.size();
    }

    public boolean isMarked(int piece) {
        return placement() != CacheRules.Placement.ANY_PREFIX && breakpoints.containsKey(piece);
    }

    /** Of the entry that holds this piece. */
    public Lifetime lifetimeAt(int piece) {
        Map.Entry<Integer, Lifetime> next = breakpoints.ceilingEntry(piece);
        return next == null ? model.cache().lifetimes().get(0) : next.getValue();
    }

    /** The path of the block in which this many tokens end. */
    public String placeAt(double tokens) {
        int found = Arrays.binarySearch(ends, tokens - 0.01);
        return pieces.get(Math.min(pieces.size() - 1, found < 0 ? -found - 1 : found))
                .place();
    }

    /** The settings that are part of the cache key from this part of the prompt on. */
    public Map<String, String> settingsAt(Block.Part part) {
        Map<String, String> keyed = new TreeMap<>();
        if (placement() == CacheRules.Placement.MARKERS && part != Block.Part.TOOLS) {
            keyed.putAll(settings.systemSettings());
            keyed.putAll(part == Block.Part.MESSAGES ? settings.messageSettings() : Map.of());
        } else if (placement() == CacheRules.Placement.MESSAGE_ENDS) {
            keyed.putAll(settings.messageSettings());
            keyed.keySet().retainAll(Set.of("reasoning.effort", "text.verbosity"));
            if (!settings.cacheKey().isEmpty()) {
                keyed.put("prompt_cache_key", settings.cacheKey());
            }
        }
        return keyed;
    }

    public Usage send(CacheSimulator cache, double start, double responseStart) {
        return cache.send(blocks, alsoTried, start, responseStart).plus(Usage.plain(TokenEstimator.CLOSING_TOKENS, 0));
    }

    private @Nullable Refusal placeBreakpoints(@Nullable Lifetime forced) {
        Function<String, Lifetime> named =
                name -> forced == null ? lifetime(name.isEmpty() ? settings.lifetime() : name) : forced;
        if (placement() == CacheRules.Placement.NONE || pieces.isEmpty()) {
            return null;
        }
        if (placement() == CacheRules.Placement.ANY_PREFIX) {
            breakpoints.put(pieces.size() - 1, named.apply(""));
            return null;
        }
        for (int i = 0; i < pieces.size(); i++) {
            String marker = pieces.get(i).marker();
            if (marker != null) {
                breakpoints.put(i, named.apply(marker));
            }
        }
        if (placement() == CacheRules.Placement.MESSAGE_ENDS) {
            placeImplicit(named.apply(""));
            return null;
        }
        int last = last(block -> block.kind() != Block.Kind.THINKING
                && !(block.kind() == Block.Kind.TEXT && block.text().isEmpty()));
        String automatic = settings.automaticMarker();
        if (automatic != null && last >= 0) {
            Lifetime own = breakpoints.put(last, named.apply(automatic));
            if (own != null && !own.equals(named.apply(automatic))) {
                return Refusal.MARKER_LIFETIMES;
            }
        }
        if (breakpoints.size() > model.cache().maxBreakpoints()) {
            return Refusal.TOO_MANY_MARKERS;
        }
        return breakpoints.values().stream().dropWhile(Lifetime::extended).anyMatch(Lifetime::extended)
                ? Refusal.MARKER_LIFETIMES
                : null;
    }

    /** Every marker is looked up, but only the latest few are written. */
    private void placeImplicit(Lifetime lifetime) {
        breakpoints.keySet().forEach(alsoTried::set);
        if (!settings.markersOnly()) {
            int latest = last(this::endsCacheableMessage);
            int opening = last(block -> block.part() == Block.Part.SYSTEM);
            if (latest >= 0) {
                breakpoints.putIfAbsent(latest, lifetime);
            }
            if (opening >= 0) {
                alsoTried.set(opening);
            }
        }
        while (breakpoints.size() > model.cache().maxBreakpoints()) {
            breakpoints.pollFirstEntry();
        }
    }

    private boolean endsCacheableMessage(Block block) {
        return block.endsMessage()
                && (block.part() == Block.Part.SYSTEM
                        || block.role().equals("user")
                        || block.role().equals("tool"));
    }

    private int last(Predicate<Block> wanted) {
        int i = pieces.size() - 1;
        while (i >= 0 && !wanted.test(pieces.get(i))) {
            i--;
        }
        return i;
    }

    private Lifetime lifetime(String name) {
        List<Lifetime> offered = model.cache().lifetimes();
        return offered.stream()
                .filter(lifetime -> lifetime.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(name.isEmpty() ? model.defaultLifetime() : offered.get(0));
    }

    private boolean isPosition(int i) {
        Block block = pieces.get(i);
        if (placement() == CacheRules.Placement.MESSAGE_ENDS) {
            return !settings.markersOnly() && endsCacheableMessage(block);
        }
        // A run of tool calls, or of their results, counts once.
        boolean inRun = block.kind() == Block.Kind.TOOL_CALL || block.kind() == Block.Kind.TOOL_RESULT;
        return !inRun || i + 1 == pieces.size() || pieces.get(i + 1).kind() != block.kind();
    }

    /** Where any prefix is cached, a match may end inside a block. */
    private void slice(int piece, double tokens) {
        Block block = pieces.get(piece);
        String text = block.text();
        long frame = block.frame();
        int from = 0;
        do {
            int to = Math.min(text.length(), from + Math.max(SHORTEST_SLICE, from / SLICES_PER_DOUBLING));
            blocks.add(new CacheBlock(
                    Hashes.chain(frame + from, Hashes.of(text.substring(from, to))),
                    text.isEmpty() ? tokens : tokens * (to - from) / text.length(),
                    to == text.length() ? breakpoints.get(piece) : null,
                    true));
            from = to;
        } while (from < text.length());
    }
}
