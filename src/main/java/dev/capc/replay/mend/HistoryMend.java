package dev.capc.replay.mend;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.replay.whatif.Draft;
import dev.capc.support.Hashes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Leaves a conversation's turns as they were first sent: each call is the one before it, and its own new turns. */
final class HistoryMend {
    private HistoryMend() {}

    static List<Draft> apply(List<Draft> drafts) {
        // An answer is rarely rewritten, so it shows which call a later one goes on from.
        Map<Long, List<Block>> byLastTurns = new HashMap<>();
        List<Draft> mended = new ArrayList<>();
        for (Draft draft : drafts) {
            Request prompt = draft.requirePrompt();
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
            mended.add(draft.edit(old -> old.withBlocks(pieces)));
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
        while (at >= 0 && !isAnswer(turns.get(at))) {
            at--;
        }
        while (at > 0 && isAnswer(turns.get(at - 1))) {
            at--;
        }
        return at;
    }

    private static boolean isAnswer(Block piece) {
        return piece.role().equals("assistant");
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
