package dev.capc.quality.read;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.TextSketch;
import dev.capc.support.Hashes;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;

/** How much of one document the prompts of a log hold, judged by a sample of its runs of words. */
final class DocumentInPrompts {
    /** Tidying, or a few edits, leave this much. */
    private static final double WHOLE = 0.8;

    private static final double SOME = 0.03;
    private static final int SAMPLED_RUNS = 2000;
    private static final int BITS_PER_WORD = 16;
    /** A shorter message is what someone said, and no part of the document. */
    private static final int SHORTEST_PASTED = 600;

    private final Map<Long, Integer> runs = new HashMap<>();
    private final Map<Long, BitSet> held = new HashMap<>();
    private final TextSketch sketch;
    private final int every;

    enum Share {
        WHOLE,
        SHORTENED,
        NONE
    }

    DocumentInPrompts(String document) {
        every = Math.max(1, document.length() / 6 / SAMPLED_RUNS);
        forEachSampledRun(document, run -> runs.putIfAbsent(run, runs.size()));
        sketch = TextSketch.of(document);
    }

    Share in(Request prompt) {
        BitSet found = new BitSet();
        for (Block block : prompt.blocks()) {
            if (block.part() != Block.Part.MESSAGES
                    || (block.isUserText() && (!block.whole() || block.text().length() >= SHORTEST_PASTED))) {
                found.or(held.computeIfAbsent(block.body().hash(), hash -> runsIn(block)));
            }
        }
        return found.cardinality() >= WHOLE * runs.size()
                ? Share.WHOLE
                : found.cardinality() >= SOME * runs.size() ? Share.SHORTENED : Share.NONE;
    }

    private BitSet runsIn(Block block) {
        BitSet found = new BitSet();
        if (block.whole()) {
            forEachSampledRun(
                    block.text(), run -> Optional.ofNullable(runs.get(run)).ifPresent(found::set));
        } else if (block.body().sketch().likeness(sketch) >= WHOLE) {
            // A very large log keeps only a sketch of its later texts.
            found.set(0, runs.size());
        }
        return found;
    }

    /** Runs of four words, whatever stands between them. JSON's escaped line ends part words too. */
    private void forEachSampledRun(String text, LongConsumer action) {
        long run = 0;
        long word = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            boolean letter = Character.isLetterOrDigit(c) && !(i > 0 && text.charAt(i - 1) == '\\');
            word = letter ? word * 31 + c : word;
            if (word != 0 && (!letter || Character.isIdeographic(c))) {
                run = (run << BITS_PER_WORD) ^ Hashes.chain(1, word);
                word = 0;
                if (Math.floorMod(Hashes.chain(2, run), every) == 0) {
                    action.accept(run);
                }
            }
        }
    }
}
