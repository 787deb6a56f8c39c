package dev.capc.versions.plan;

import dev.capc.cache.CacheBlock;
import dev.capc.pricing.Lifetime;
import dev.capc.support.Hashes;
import dev.capc.text.token.Tokenizer;
import dev.capc.versions.history.History;
import dev.capc.versions.history.SegmentText;
import dev.capc.versions.history.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A version as the cache would see it: a hash and a size for each segment, then one more for the tail. A cut is the
 * number of these that come before a breakpoint.
 */
final class HashedPrompt {
    private final long[] hashes;
    private final double[] ends;

    /** The first place whose text differs on every call; {@link #end()} when there is none. */
    private final int firstFilled;

    /** @param stableShare how much of the stable text is left after compression */
    HashedPrompt(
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

    /** One block between each two cuts, so that moving a breakpoint changes the key, as it does at a provider. */
    List<CacheBlock> blocks(List<Integer> cuts, Lifetime lifetime, long call) {
        List<CacheBlock> blocks = new ArrayList<>();
        int from = 0;
        for (int cut : cuts) {
            blocks.add(block(from, cut, lifetime, call));
            from = cut;
        }
        blocks.add(block(from, end(), null, call));
        blocks.removeIf(block -> block.tokens() == 0);
        return blocks;
    }

    private CacheBlock block(int from, int to, @Nullable Lifetime breakpoint, long call) {
        long hash = repeats(to) ? 0 : call;
        for (int i = from; i < to; i++) {
            hash = hashes[i] == 0 ? hash : Hashes.chain(hash, hashes[i]);
        }
        return new CacheBlock(hash, ends[to] - ends[from], breakpoint, true);
    }
}
