package dev.capc.compress;

import dev.capc.quality.ReplyPlacer;
import dev.capc.support.Progress;
import dev.capc.support.io.KeptNumbers;
import dev.capc.text.search.PassageIndex;
import dev.capc.text.search.TermIndex;
import dev.capc.text.search.Titles;
import dev.capc.text.segment.Document;
import dev.capc.text.tidy.Markup;
import dev.capc.text.token.Encoding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A document with its tokens counted and its terms indexed: the slow work, done once. */
public final class IndexedDocument {
    private static final int REPORT_EVERY = 2048;

    private final Document document;
    private final Encoding encoding;
    private final TermIndex index;
    private final int[] coreStarts;
    private final int[] coreEnds;
    private final int[] coreTokens;
    private final int[] sizes;

    /** One more than the tokens before and after each core, or 0 until asked for. Threads that race write the same value. */
    private final int[] heads;

    private final int[] tails;
    private final int tokens;
    private final Titles titles;
    private final BitSet markup;
    private final @Nullable IntFunction<String> wording;
    private final Map<String, Integer> irregularTokens = new ConcurrentHashMap<>();
    private volatile @Nullable PassageIndex passages;
    private volatile @Nullable ReplyPlacer replyPlacer;

    public IndexedDocument(Document document, Encoding encoding, Progress progress) {
        this(document, encoding, progress, null);
    }

    /**
     * Each segment has a core, between its first and last word ends. No token spans a word end, so the core counts the
     * same whatever is put beside it, and only the short stretches between cores need counting again.
     *
     * @param wording a segment in words that stand alone, for a document such as JSON whose own text does not
     */
    public IndexedDocument(
            Document document, Encoding encoding, Progress progress, @Nullable IntFunction<String> wording) {
        this.wording = wording;
        titles = new Titles(document);
        markup = Markup.segments(document);
        this.document = document;
        this.encoding = encoding;
        progress.report("Indexing", -1);
        index = new TermIndex(document.size(), document::body);
        coreStarts = new int[document.size()];
        coreEnds = new int[document.size()];
        heads = new int[document.size()];
        tails = new int[document.size()];
        for (int i = 0; i < document.size(); i++) {
            findCore(i);
        }
        int[] counts = kept("tokens", () -> count(progress));
        coreTokens = Arrays.copyOf(counts, document.size());
        sizes = Arrays.copyOfRange(counts, document.size(), counts.length);
        tokens = Arrays.stream(sizes).sum();
    }

    /** The result of a step that depends on nothing but this, from an earlier run if it was kept. */
    int[] kept(String step, Supplier<int[]> work) {
        return KeptNumbers.of(
                document.text(),
                () -> step + " " + encoding + " " + document.cutsHash() + " " + (wording != null),
                work);
    }

    /** The tokens of each segment's core, and then each segment's size. */
    private int[] count(Progress progress) {
        int size = document.size();
        int[] counts = new int[2 * size];
        String text = document.text();
        int counted = 0;
        int wordless = 0;
        for (int i = 0; i < size; i++) {
            if (i % REPORT_EVERY == 0) {
                progress.report("Counting tokens", (double) i / size);
            }
            if (hasCore(i)) {
                counts[i] = encoding.count(text.substring(coreStarts[i], coreEnds[i]));
                counts[size + i] = encoding.count(text.substring(counted, coreStarts[i])) + counts[i] - wordless;
                counted = coreEnds[i];
                wordless = 0;
            } else {
                counts[size + i] = encoding.count(document.body(i));
                wordless += counts[size + i];
            }
        }
        counts[counts.length - 1] += encoding.count(text.substring(counted)) - wordless;
        return counts;
    }

    private void findCore(int segment) {
        int first = document.segments().get(segment).start() + 1;
        // Where white space follows the body, it does so in every joined text too, so the body's end counts.
        int last = Math.min(
                document.bodyEnd(segment), document.segments().get(segment).end() - 1);
        while (first <= last && !endsWord(first)) {
            first++;
        }
        while (last > first && !endsWord(last)) {
            last--;
        }
        coreStarts[segment] = first;
        coreEnds[segment] = last;
    }

    private boolean endsWord(int offset) {
        char before = document.text().charAt(offset - 1);
        char next = document.text().charAt(offset);
        boolean separates =
                next < 128 ? !Character.isLetterOrDigit(next) && next != '\'' : "。，、！？；：".indexOf(next) >= 0;
        return separates && Character.isLetterOrDigit(before);
    }

    public Document document() {
        return document;
    }

    public Encoding encoding() {
        return encoding;
    }

    public TermIndex index() {
        return index;
    }

    /** Of the whole text, in the encoding. */
    public int tokens() {
        return tokens;
    }

    /** The segment's share of {@link #tokens()}. */
    public int size(int segment) {
        return Math.max(1, sizes[segment]);
    }

    /** Whether it is only an import, an image, a layout tag or the like, which answers no question. */
    public boolean isMarkup(int segment) {
        return markup.get(segment);
    }

    /** Whether it is ranked on its own merits. */
    public boolean isContent(int segment) {
        return document.kind(segment).isContent() && !isMarkup(segment);
    }

    Titles titles() {
        return titles;
    }

    /** Indexed when first searched. */
    public PassageIndex passages() {
        PassageIndex known = passages;
        if (known == null) {
            known = new PassageIndex(document, titles, this::size, wording);
            passages = known;
        }
        return known;
    }

    /** Indexed when first asked for. */
    public ReplyPlacer replyPlacer() {
        ReplyPlacer known = replyPlacer;
        if (known == null) {
            known = new ReplyPlacer(document, this::isContent);
            replyPlacer = known;
        }
        return known;
    }

    /** A run of segments as a lookup sends it, with a line end. */
    String lines(int first, int last) {
        String text = wording != null
                ? wording.apply(first)
                : document.text().substring(document.segments().get(first).start(), document.bodyEnd(last));
        return text + "\n";
    }

    /** The size of {@link #lines}, for which only the two edges need counting. */
    int tokensOfLines(int first, int last) {
        int inside = coreTokens[first];
        boolean regular = wording == null && hasCore(first);
        for (int i = first + 1; i <= last; i++) {
            // The last segment's size includes the end of the text.
            regular &= hasCore(i) && i < sizes.length - 1;
            inside += sizes[i];
        }
        if (!regular) {
            return irregularTokens.computeIfAbsent(lines(first, last), encoding::count);
        }
        if (heads[first] == 0) {
            heads[first] = 1
                    + encoding.count(document.text()
                            .substring(document.segments().get(first).start(), coreStarts[first]));
        }
        if (tails[last] == 0) {
            tails[last] = 1 + encoding.count(document.text().substring(coreEnds[last], document.bodyEnd(last)) + "\n");
        }
        return heads[first] - 1 + inside + tails[last] - 1;
    }

    boolean hasCore(int segment) {
        return coreStarts[segment] <= coreEnds[segment];
    }

    int coreTokens(int segment) {
        return coreTokens[segment];
    }

    int coreStart(int segment) {
        return coreStarts[segment];
    }

    int coreEnd(int segment) {
        return coreEnds[segment];
    }
}
