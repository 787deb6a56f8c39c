package dev.capc.replay.diagnose;

import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.support.Hashes;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The prompts sent so far, indexed so that the ones a new prompt resembles are found without a search. */
final class SentPrompts {
    private static final int EDGE = 64;
    private static final int RECENT = 3;

    /** @param offered how many of its pieces were offered to the cache */
    record Sent(int number, Model model, Request prompt, int offered, double time, Lifetime lifetime) {}

    private final Map<Long, Sent> byPrefix = new HashMap<>();
    private final Map<Long, Sent> byContent = new HashMap<>();
    private final Deque<Sent> recent = new ArrayDeque<>();
    private int count;

    /** How many leading pieces an earlier call to the same model, with the same settings, also sent. */
    int shared(RequestLayout layout) {
        int shared = 0;
        while (shared < layout.prefixes.length && byPrefix.containsKey(layout.prefixes[shared])) {
            shared++;
        }
        return shared;
    }

    /** The latest call that began with this many of the prompt's pieces. */
    Optional<Sent> latestWith(RequestLayout layout, int shared) {
        return shared == 0 ? Optional.empty() : Optional.ofNullable(byPrefix.get(layout.prefixes[shared - 1]));
    }

    /** A few calls that the prompt may be an altered copy of. */
    List<Sent> resembling(RequestLayout layout, int shared) {
        Map<Integer, Sent> found = new TreeMap<>(Comparator.reverseOrder());
        Consumer<@Nullable Sent> offer = sent -> {
            if (sent != null) {
                found.put(sent.number, sent);
            }
        };
        latestWith(layout, shared).ifPresent(offer);
        recent.forEach(offer);
        int lastKnown = -1;
        for (int i = shared; i < layout.pieces.size(); i++) {
            if (byContent.containsKey(layout.pieces.get(i).unordered())) {
                offer.accept(lastKnown < 0 ? byContent.get(layout.pieces.get(i).unordered()) : null);
                lastKnown = i;
            }
        }
        offer.accept(
                lastKnown < 0
                        ? null
                        : byContent.get(layout.pieces.get(lastKnown).unordered()));
        if (shared < layout.pieces.size()) {
            edges(layout.pieces.get(shared)).forEach(edge -> offer.accept(byContent.get(edge)));
        }
        return List.copyOf(found.values());
    }

    void add(RequestLayout layout, int shared, double time) {
        Sent sent = new Sent(
                count++,
                layout.model,
                layout.request,
                layout.offered(),
                time,
                layout.lifetimeAt(Math.min(shared, layout.offered() - 1)));
        for (int i = 0; i < layout.prefixes.length; i++) {
            byPrefix.put(layout.prefixes[i], sent);
            byContent.put(layout.pieces.get(i).unordered(), sent);
        }
        if (shared < layout.pieces.size()) {
            edges(layout.pieces.get(shared)).forEach(edge -> byContent.put(edge, sent));
        }
        recent.addFirst(sent);
        if (recent.size() > RECENT) {
            recent.removeLast();
        }
    }

    /** A long block that changed somewhere usually keeps its beginning or its end. */
    private static List<Long> edges(Block piece) {
        String text = piece.text();
        return text.length() < 4 * EDGE
                ? List.of()
                : List.of(Hashes.of(text.substring(0, EDGE)), Hashes.of(text.substring(text.length() - EDGE)));
    }
}
