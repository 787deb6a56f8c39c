package dev.capc.replay.log;

import dev.capc.cache.CacheBlock;
import dev.capc.prompt.Block;
import dev.capc.prompt.TextSize;
import dev.capc.text.token.Encoding;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A block with its hashes and size worked out.
 *
 * @param content a hash of all that a cache matches
 * @param unordered a hash that stays the same when only the order of JSON keys or of lines differs
 * @param whole false when only the beginning of the text was kept, to bound memory
 */
public record LoggedBlock(Block block, long content, long unordered, TextSize size, boolean whole) {
    public static LoggedBlock of(Block block, Encoding encoding) {
        return new LoggedBlock(block, contentOf(block), unordered(block), TextSize.of(block.text(), encoding), true);
    }

    static long contentOf(Block block) {
        return CacheBlock.chain(frameOf(block), CacheBlock.hash(block.text()));
    }

    /** A hash of what is matched beside the text. */
    public static long frameOf(Block block) {
        return CacheBlock.hash(block.part() + " " + block.kind() + " " + block.role() + " " + block.identity());
    }

    private static long unordered(Block block) {
        String text = block.text();
        long sum = CacheBlock.chain(frameOf(block), text.length());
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

    public LoggedBlock withMarker(@Nullable String marker) {
        return Objects.equals(marker, block.marker())
                ? this
                : new LoggedBlock(block.withMarker(marker), content, unordered, size, whole);
    }
}
