package dev.capc.replay.mend;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.pricing.Model;
import dev.capc.provider.TokenEstimator;
import dev.capc.replay.whatif.Draft;
import dev.capc.replay.whatif.Markers;
import dev.capc.support.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Puts breakpoints where calls of one prompt stop being the same, and on a conversation's latest turn. */
final class BreakpointMend {
    private BreakpointMend() {}

    static List<Draft> apply(List<Draft> drafts, Model model) {
        Map<Long, Integer> uses = new HashMap<>();
        Set<Long> wholes = new HashSet<>();
        boolean converses = false;
        for (Draft draft : drafts) {
            long[] prefixes = prefixes(draft.requirePrompt());
            for (int i = 0; i < prefixes.length; i++) {
                uses.merge(prefixes[i], 1, Integer::sum);
                converses |= i < prefixes.length - 1 && wholes.contains(prefixes[i]);
                if (i == prefixes.length - 1) {
                    wholes.add(prefixes[i]);
                }
            }
        }
        Set<Long> sent = new HashSet<>();
        List<Draft> mended = new ArrayList<>();
        for (Draft draft : drafts) {
            Request prompt = draft.requirePrompt();
            long[] prefixes = prefixes(prompt);
            int head = prefixes.length - prompt.blocks(Block.Part.MESSAGES).size();
            // That a question will be asked again cannot be known when it is sent.
            int most = converses || prefixes.length == 1 ? prefixes.length : prefixes.length - 1;
            int shared = leading(prefixes, most, prefix -> uses.getOrDefault(prefix, 0) > 1);
            boolean enough = Arrays.stream(TokenEstimator.perBlock(prompt, model), 0, shared)
                            .sum()
                    >= model.minPrefix();
            int universal = leading(prefixes, most, prefix -> uses.getOrDefault(prefix, 0) == drafts.size());
            BitSet marked = new BitSet();
            IntStream.of(
                            Arrays.stream(TokenEstimator.perBlock(prompt, model), 0, universal)
                                                    .sum()
                                            >= model.minPrefix()
                                    ? universal
                                    : 0,
                            enough ? Math.min(head, shared) : head,
                            leading(prefixes, most, sent::contains),
                            converses ? prefixes.length : shared)
                    .filter(count -> count > 0)
                    .forEach(count -> marked.set(count - 1));
            Arrays.stream(prefixes).forEach(sent::add);
            mended.add(draft.edit(old -> Markers.at(old, marked)));
        }
        return mended;
    }

    private static long[] prefixes(Request prompt) {
        long[] prefixes = new long[prompt.blocks().size()];
        for (int i = 0; i < prefixes.length; i++) {
            prefixes[i] = Hashes.chain(
                    i == 0 ? 0 : prefixes[i - 1], prompt.blocks().get(i).content());
        }
        return prefixes;
    }

    private static int leading(long[] prefixes, int most, Predicate<Long> known) {
        int count = 0;
        while (count < most && known.test(prefixes[count])) {
            count++;
        }
        return count;
    }
}
