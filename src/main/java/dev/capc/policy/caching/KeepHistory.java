package dev.capc.policy.caching;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Spec;
import dev.capc.support.Hashes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Leaves a conversation's turns as they were first sent: each call is the one before it, and its own new turns. */
public record KeepHistory() implements Policy {
    public static final PolicyKind KIND = PolicyKind.lossless(
            "keep-history", "Leave sent turns as they are", Risk.NONE, List.of(), (spec, saved) -> new KeepHistory());

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND);
    }

    /** One request does not show what was taken out of it. */
    @Override
    public boolean rewritesRequests() {
        return false;
    }

    @Override
    public Call apply(Call call) {
        return call;
    }

    @Override
    public List<Call> apply(List<Call> calls) {
        // An answer is rarely rewritten, so it shows which call a later one goes on from.
        Map<Long, List<Block>> byLastTurns = new HashMap<>();
        List<Call> mended = new ArrayList<>();
        for (Call call : calls) {
            Request prompt = call.request();
            if (prompt == null) {
                mended.add(call);
                continue;
            }
            List<Block> turns = prompt.blocks(Block.Part.MESSAGES);
            int latest = answerBefore(turns, turns.size());
            List<Block> earlier = latest <= 0
                    ? null
                    : keys(turns, latest).stream()
                            .map(byLastTurns::get)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse(null);
            List<Block> kept = earlier == null ? turns : joined(earlier, turns, latest);
            keys(turns, turns.size()).forEach(key -> byLastTurns.put(key, kept));
            List<Block> pieces =
                    new ArrayList<>(prompt.blocks().subList(0, prompt.blocks().size() - turns.size()));
            pieces.addAll(kept);
            mended.add(call.edit(old -> old.withBlocks(pieces)));
        }
        return mended;
    }

    /** Of the turns up to {@code end}, from the surest to the loosest. */
    private static List<Long> keys(List<Block> turns, int end) {
        if (end == 0) {
            return List.of();
        }
        int answer = answerBefore(turns, end);
        long last = turns.get(end - 1).content();
        if (answer < 0) {
            return List.of(last);
        }
        long answered = turns.get(answer).content();
        return List.of(
                Hashes.chain(answered, last),
                Hashes.chain(answered, turns.get(0).content()),
                answered,
                last);
    }

    /** Where the last of the assistant's turns before {@code end} begins; -1 without one. */
    private static int answerBefore(List<Block> turns, int end) {
        int at = end - 1;
        while (at >= 0 && !turns.get(at).fromModel()) {
            at--;
        }
        while (at > 0 && turns.get(at - 1).fromModel()) {
            at--;
        }
        return at;
    }

    private static List<Block> joined(List<Block> earlier, List<Block> turns, int latest) {
        String marker = turns.subList(0, latest).stream()
                .map(piece -> piece.marker())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        List<Block> all = new ArrayList<>();
        earlier.forEach(piece -> all.add(piece.withMarker(all.size() == earlier.size() - 1 ? marker : null)));
        all.addAll(turns.subList(latest, turns.size()));
        return all;
    }
}
