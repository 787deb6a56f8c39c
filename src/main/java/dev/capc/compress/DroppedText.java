package dev.capc.compress;

import dev.capc.text.search.PassageIndex;
import java.util.stream.IntStream;

/** What one prefix leaves out of each passage: the text that a lookup can add, and its size. */
public final class DroppedText {
    private final IndexedDocument indexed;
    private final KeepRules rules;
    private final Ranking.Selection prefix;
    /** One more than each passage's size, or 0 until it is asked for. Threads that race write the same value. */
    private final int[] sizes;

    private int allTokens = -1;

    DroppedText(IndexedDocument indexed, KeepRules rules, Ranking.Selection prefix) {
        this.indexed = indexed;
        this.rules = rules;
        this.prefix = prefix;
        sizes = new int[passages().size()];
    }

    public PassageIndex passages() {
        return indexed.passages();
    }

    public Ranking.Selection prefix() {
        return prefix;
    }

    /** Whether the segment goes out with its passage. A title is repeated even if the prefix has it. */
    boolean sends(int segment) {
        int passage = passages().passageOf(segment);
        return passage >= 0
                && !indexed.isMarkup(segment)
                && rules.mark(segment) != Marks.Mark.DROPPED
                && (!prefix.keeps(segment) || passages().get(passage).isTitle());
    }

    /** Empty if the prefix holds it all. Each unbroken run of sentences ends a line, so sizes add up. */
    public String text(int passage) {
        StringBuilder text = new StringBuilder();
        forEachRun(passage, (first, last) -> text.append(indexed.lines(first, last)));
        return text.toString();
    }

    /** In the encoding. */
    public int tokens(int passage) {
        if (sizes[passage] == 0) {
            int[] size = {1};
            forEachRun(passage, (first, last) -> size[0] += indexed.tokensOfLines(first, last));
            sizes[passage] = size[0];
        }
        return sizes[passage] - 1;
    }

    /** Of every passage together, each with its titles. */
    synchronized int allTokens() {
        if (allTokens < 0) {
            allTokens = Lookup.filling(
                            this,
                            IntStream.range(0, sizes.length)
                                    .filter(i -> !passages().get(i).isTitle())
                                    .toArray(),
                            Integer.MAX_VALUE)
                    .tokens();
        }
        return allTokens;
    }

    private interface RunSink {
        void run(int first, int last);
    }

    private void forEachRun(int passage, RunSink sink) {
        int end = passages().get(passage).last();
        for (int segment = passages().get(passage).first(); segment <= end; segment++) {
            if (sends(segment)) {
                int first = segment;
                while (segment < end && sends(segment + 1)) {
                    segment++;
                }
                sink.run(first, segment);
            }
        }
    }
}
