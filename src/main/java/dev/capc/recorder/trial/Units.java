package dev.capc.recorder.trial;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.support.Hashes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;

/**
 * Gives each conversation a number that decides its arm. The number is a hash of its first turn, so it is the same after a
 * restart; it is also remembered by the later turns, for clients that drop or rewrite the first.
 */
final class Units {
    private static final int REMEMBERED = 300_000;
    /** So many blocks in a row tell a conversation from others when its beginning has gone. */
    private static final int WINDOW = 3;

    private static final long TAKEN = 1;
    private static final long RESPONSE = 2;

    private final Map<Long, Long> known = new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Long, Long> eldest) {
            return size() > REMEMBERED;
        }
    };

    /** A place where the user has spoken and the model is to answer, by all that came before it and by the last of that. */
    private record Pause(long whole, long recent) {}

    /** @param user whatever the request says of who sent it */
    long of(Request request, String user) {
        List<Pause> pauses = pauses(request.blocks(Block.Part.MESSAGES), Hashes.of(user));
        Pause last = pauses.get(pauses.size() - 1);
        synchronized (this) {
            long unit = continued(pauses).orElseGet(() -> begun(pauses.get(0), last));
            known.put(last.whole, unit);
            if (pauses.size() > 1) {
                known.put(last.recent, unit);
            }
            return unit;
        }
    }

    private OptionalLong continued(List<Pause> pauses) {
        for (int i = pauses.size() - 1; i >= 0; i--) {
            Long unit = known.get(pauses.get(i).whole);
            // Two conversations may end alike, so only an earlier turn is known by its last words.
            unit = unit == null && i < pauses.size() - 1 ? known.get(pauses.get(i).recent) : unit;
            if (unit != null) {
                return OptionalLong.of(unit);
            }
        }
        return OptionalLong.empty();
    }

    /** A first turn that another conversation has had is one of the prompt's examples. */
    private long begun(Pause first, Pause last) {
        return known.put(Hashes.chain(TAKEN, first.whole), 0L) == null ? first.whole : last.whole;
    }

    private static List<Pause> pauses(List<Block> messages, long seed) {
        List<Pause> pauses = new ArrayList<>();
        long whole = seed;
        for (int i = 0; i < messages.size(); i++) {
            whole = Hashes.chain(whole, lasting(messages.get(i)));
            if (!messages.get(i).fromModel()
                    && (i + 1 == messages.size() || messages.get(i + 1).fromModel())) {
                pauses.add(new Pause(
                        whole,
                        messages.subList(Math.max(0, i + 1 - WINDOW), i + 1).stream()
                                .mapToLong(Units::lasting)
                                .reduce(~seed, Hashes::chain)));
            }
        }
        return pauses.isEmpty() ? List.of(new Pause(whole, whole)) : pauses;
    }

    /** A tool's result goes by its id, which stays when its text is cleared. */
    private static long lasting(Block block) {
        return block.kind() == Block.Kind.TOOL_RESULT ? block.frame() : block.content();
    }

    /** For a provider that keeps the conversation, which the next request names by this response. */
    synchronized void answered(String responseId, long unit) {
        known.put(Hashes.chain(RESPONSE, Hashes.of(responseId)), unit);
    }

    synchronized Optional<Long> after(String responseId) {
        return Optional.ofNullable(known.get(Hashes.chain(RESPONSE, Hashes.of(responseId))));
    }

    /** Where a unit falls between 0 and 1. A larger share therefore keeps all that a smaller one had. */
    static double position(long unit) {
        return new SplittableRandom(unit).nextDouble();
    }
}
