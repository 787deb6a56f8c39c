package dev.capc.log;

import dev.capc.cache.CacheBlock;
import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Block;
import dev.capc.conversation.TextSize;
import dev.capc.text.token.Encoding;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A block with its hashes and size worked out.
 *
 * @param content a hash of all that a cache matches
 * @param unordered a hash that stays the same when only the order of JSON keys or of lines differs
 * @param dropped stands for the text when only its beginning was kept, to bound memory; else null
 */
public record LoggedBlock(
        Block block,
        long content,
        long unordered,
        TextSize size,
        @Nullable TextSketch dropped) implements RequestLayout.Piece {
    public static LoggedBlock of(Block block, Encoding encoding) {
        return of(block, TextSize.of(block.text(), encoding));
    }

    public static LoggedBlock of(Block block, TextSize size) {
        return new LoggedBlock(block, RequestLayout.contentOf(block), unordered(block), size, null);
    }

    private static long unordered(Block block) {
        String text = block.text();
        long sum = CacheBlock.chain(RequestLayout.frameOf(block), text.length());
        long item = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i == text.length() ? ',' : text.charAt(i);
            if (c == ',' || c == '\n' || c == '{' || c == '}' || c == '[' || c == ']') {
                sum += CacheBlock.chain(0, item);
                item = 0;
            } else if (c != ' ') {
                item = item * 1_000_003 + c;
            }
        }
        return sum;
    }

    @Override
    public boolean whole() {
        return dropped == null;
    }

    public TextSketch sketch() {
        return dropped == null ? TextSketch.of(block.text()) : dropped;
    }

    public LoggedBlock withMarker(@Nullable String marker) {
        return Objects.equals(marker, block.marker()) ? this : withBlock(block.withMarker(marker));
    }

    /** For a change that the cache does not match, such as of its place. */
    public LoggedBlock withBlock(Block changed) {
        return new LoggedBlock(changed, content, unordered, size, dropped);
    }

    public LoggedBlock withSize(TextSize changed) {
        return new LoggedBlock(block, content, unordered, changed, dropped);
    }

    /** This content where another block stood: in its place, and with its marker. */
    public LoggedBlock inPlaceOf(LoggedBlock other) {
        Block slot = other.block;
        return content == other.content
                ? other
                : withBlock(new Block(
                        block.part(),
                        block.kind(),
                        slot.place(),
                        block.role(),
                        block.text(),
                        block.identity(),
                        slot.endsMessage(),
                        slot.marker()));
    }
}
