package dev.capc.boundary.plan;

import dev.capc.boundary.history.History;
import dev.capc.boundary.history.SegmentText;
import dev.capc.boundary.history.Snapshot;
import dev.capc.cache.CacheBlock;
import dev.capc.pricing.Lifetime;
import dev.capc.text.token.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A version as the cache would see it: a hash and a size for each segment, then one more for the tail. A cut is the
 * number of these that come before a breakpoint.
 */
final class HashedPrompt {
    private final long[] hashes;
    private final double[] ends;

    /** @param stableShare how much of the stable text is left after compression */
    HashedPrompt(History history, Snapshot version, Arrangement arrangement, Tokenizer tokenizer, double stableShare) {
        Arrangement.Rendering rendering = arrangement.render(version, segment -> true, false);
        hashes = new long[version.size() + 1];
        ends = new double[version.size() + 2];
        for (int i = 0; i < hashes.length; i++) {
            boolean inBody = i < version.size();
            String text = inBody ? rendering.body().get(i) : rendering.tail();
            SegmentText piece = inBody && text.equals(version.pieces.get(i).text())
                    ? version.pieces.get(i)
                    : SegmentText.of(text, history.encoding());
            hashes[i] = text.isEmpty() ? 0 : piece.hash();
            ends[i + 1] = ends[i]
                    + piece.tokens()
                            * tokenizer.factor()
                            * (inBody && !arrangement.isVolatile(version.lines[i]) ? stableShare : 1);
        }
    }

    /** The cut that takes in everything, the tail too. */
    int end() {
        return hashes.length;
    }

    double tokensBefore(int cut) {
        return ends[cut];
    }

    /** One block between each two cuts, so that moving a breakpoint changes the key, as it does at a provider. */
    List<CacheBlock> blocks(List<Integer> cuts, Lifetime lifetime) {
        List<CacheBlock> blocks = new ArrayList<>();
        int from = 0;
        for (int cut : cuts) {
            blocks.add(block(from, cut, lifetime));
            from = cut;
        }
        blocks.add(block(from, end(), null));
        blocks.removeIf(block -> block.tokens() == 0);
        return blocks;
    }

    private CacheBlock block(int from, int to, @Nullable Lifetime breakpoint) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            hash = hashes[i] == 0 ? hash : CacheBlock.chain(hash, hashes[i]);
        }
        return new CacheBlock(hash, ends[to] - ends[from], breakpoint, true);
    }
}
