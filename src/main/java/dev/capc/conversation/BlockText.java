package dev.capc.conversation;

import dev.capc.support.Hashes;
import dev.capc.text.token.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * What the model reads of a block. Its hashes and size are worked out once, when first needed. To bound memory it may
 * hold only those and its beginning.
 */
public final class BlockText {
    private final String kept;
    /** Stands for the wording when only the beginning was kept. */
    private final @Nullable TextSketch dropped;

    private volatile long hash;
    private volatile long unordered;
    private volatile @Nullable Counted counted;
    private volatile @Nullable Gist gist;
    private volatile @Nullable TextSketch sketch;

    /** @param encoding null for a size that was given, and holds in any */
    private record Counted(TextSize size, @Nullable Encoding encoding) {}

    private BlockText(String kept, @Nullable TextSketch dropped, long hash, long unordered, @Nullable TextSize size) {
        this.kept = kept;
        this.dropped = dropped;
        this.hash = hash;
        this.unordered = unordered;
        counted = size == null ? null : new Counted(size, null);
    }

    public static BlockText of(String text) {
        return new BlockText(text, null, 0, 0, null);
    }

    /** A text that is known only by its hash and size. */
    public static BlockText standIn(long hash, TextSize size) {
        return new BlockText("", TextSketch.NONE, hash, hash, size);
    }

    /** The same to a cache, with only its first characters kept. */
    public BlockText beginning(int length) {
        if (kept.length() <= length) {
            return this;
        }
        BlockText cut = new BlockText(kept.substring(0, length), sketch(), hash(), unordered(), size());
        cut.gist = gist;
        return cut;
    }

    /** Like {@link #beginning}, but much quicker: its size is rough, and its wording cannot be compared with another's. */
    BlockText condensed(Block.Kind kind, int length) {
        boolean fits = kept.length() <= length;
        BlockText cut = new BlockText(
                fits ? kept : kept.substring(0, length),
                fits ? null : TextSketch.NONE,
                hash(),
                hash(),
                TextSize.rough(kept));
        cut.gist = gist(kind);
        return cut;
    }

    Gist gist(Block.Kind kind) {
        Gist known = gist;
        if (known == null) {
            known = Gist.of(kind, kept);
            gist = known;
        }
        return known;
    }

    /** With a size that is known from elsewhere, which spares counting it. */
    public BlockText sized(TextSize size) {
        return new BlockText(kept, dropped, hash, unordered, size);
    }

    /** All of the text if it is {@link #whole}, and otherwise its beginning. */
    public String kept() {
        return kept;
    }

    public boolean whole() {
        return dropped == null;
    }

    public long hash() {
        long known = hash;
        if (known == 0) {
            known = Hashes.of(kept);
            hash = known;
        }
        return known;
    }

    /** A hash that stays the same when only the order of JSON keys or of lines differs. */
    public long unordered() {
        long sum = unordered;
        if (sum == 0) {
            sum = kept.length() + 1L;
            long item = 0;
            for (int i = 0; i <= kept.length(); i++) {
                char c = i == kept.length() ? ',' : kept.charAt(i);
                if (c == ',' || c == '\n' || c == '{' || c == '}' || c == '[' || c == ']') {
                    sum += Hashes.chain(0, item);
                    item = 0;
                } else if (c != ' ') {
                    item = item * 1_000_003 + c;
                }
            }
            unordered = sum;
        }
        return sum;
    }

    /** In the encoding that it was last counted in, for when any will do. */
    public TextSize size() {
        Counted known = counted;
        return known == null ? size(Encoding.O200K) : known.size;
    }

    public TextSize size(Encoding encoding) {
        Counted known = counted;
        if (known == null || (known.encoding != null && known.encoding != encoding)) {
            known = new Counted(TextSize.of(kept, encoding), encoding);
            counted = known;
        }
        return known.size;
    }

    public TextSketch sketch() {
        TextSketch known = dropped == null ? sketch : dropped;
        if (known == null) {
            known = TextSketch.of(kept);
            sketch = known;
        }
        return known;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BlockText text && hash() == text.hash();
    }

    @Override
    public int hashCode() {
        return Long.hashCode(hash());
    }

    @Override
    public String toString() {
        return kept;
    }
}
