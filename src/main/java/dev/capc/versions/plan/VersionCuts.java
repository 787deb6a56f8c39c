package dev.capc.versions.plan;

import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.conversation.TextSize;
import dev.capc.cost.Scenario;
import dev.capc.support.Hashes;
import dev.capc.text.token.Tokenizer;
import dev.capc.versions.history.History;
import dev.capc.versions.history.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The places where a version can be cut into the blocks of a request: after each segment, and after the tail. A cut is the
 * number of these that come before it.
 */
final class VersionCuts {
    private final long[] hashes;
    private final double[] ends;

    /** The first place whose text differs on every call; {@link #end()} when there is none. */
    private final int firstFilled;

    /** @param stableShare how much of the stable text is left after compression */
    VersionCuts(
            History history,
            Snapshot version,
            Arrangement arrangement,
            Tokenizer tokenizer,
            double stableShare,
            Pace pace) {
        IntPredicate filled = i -> pace.fillsEachCall() && history.filled().changesEachCall(version.lines[i]);
        firstFilled = IntStream.range(0, version.size())
                .filter(i -> filled.test(i) && !arrangement.absorbs(version.lines[i]))
                .findFirst()
                .orElse(version.size() + (IntStream.range(0, version.size()).anyMatch(filled) ? 0 : 1));
        Arrangement.Rendering rendering = arrangement.render(version, segment -> true, false);
        hashes = new long[version.size() + 1];
        ends = new double[version.size() + 2];
        for (int i = 0; i < hashes.length; i++) {
            boolean inBody = i < version.size();
            String text = inBody ? rendering.body().get(i) : rendering.tail();
            boolean asItWas = inBody && text.equals(version.pieces.get(i).text());
            hashes[i] = text.isEmpty() ? 0 : asItWas ? version.pieces.get(i).hash() : Hashes.of(text);
            int tokens =
                    text.isEmpty() ? 0 : asItWas ? version.pieces.get(i).tokens() : history.tokens(text, hashes[i]);
            ends[i + 1] = ends[i]
                    + tokens
                            * tokenizer.factor()
                            * (inBody && !arrangement.isVolatile(version.lines[i]) ? stableShare : 1);
        }
    }

    /** The cut that takes in everything, the tail too. */
    int end() {
        return hashes.length;
    }

    /** Whether two calls with this version are the same up to a cut. */
    boolean repeats(int cut) {
        return cut <= firstFilled;
    }

    int firstFilled() {
        return firstFilled;
    }

    double tokensBefore(int cut) {
        return ends[cut];
    }

    /** The request of one call, with a block between each two cuts and its text by hash, as the model's cache takes it. */
    RequestLayout layout(List<Integer> cuts, Scenario scenario, long call) {
        List<Block> blocks = new ArrayList<>();
        double[] tokens = new double[cuts.size() + 1];
        for (int i = 0, from = 0; i <= cuts.size(); i++) {
            int to = i < cuts.size() ? cuts.get(i) : end();
            if (ends[to] > ends[from]) {
                tokens[blocks.size()] = ends[to] - ends[from];
                blocks.add(Block.system("", i < cuts.size())
                        .withBody(
                                BlockText.standIn(hash(from, to, call), new TextSize((int) tokens[blocks.size()], 0))));
            }
            from = to;
        }
        Request request = new Request(
                Api.ANTHROPIC_MESSAGES,
                scenario.model().id(),
                blocks,
                RequestSettings.USUAL.caching(null, true, scenario.ttl()),
                null);
        return RequestLayout.of(request, Arrays.copyOf(tokens, blocks.size()), scenario.model());
    }

    private long hash(int from, int to, long call) {
        long hash = repeats(to) ? 0 : call;
        for (int i = from; i < to; i++) {
            hash = hashes[i] == 0 ? hash : Hashes.chain(hash, hashes[i]);
        }
        return hash;
    }
}
