package dev.capc.conversation;

import dev.capc.support.Hashes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a prompt, as a chain that shares its beginning with the prompts before it. A transcript's calls then
 * take memory in proportion to its length, and a rewind is a step back along the chain.
 */
public final class BlockChain {
    public static final BlockChain EMPTY = new BlockChain(null, null, 0, 0);

    private final @Nullable BlockChain before;
    private final @Nullable Block last;
    private final int size;
    private final long hash;

    private BlockChain(@Nullable BlockChain before, @Nullable Block last, int size, long hash) {
        this.before = before;
        this.last = last;
        this.size = size;
        this.hash = hash;
    }

    public BlockChain plus(Block block) {
        return new BlockChain(this, block, size + 1, Hashes.chain(hash, block.content()));
    }

    public int size() {
        return size;
    }

    /** How many leading blocks both have. */
    public int shared(BlockChain other) {
        BlockChain mine = this;
        BlockChain theirs = other;
        while (mine.size != theirs.size || mine.hash != theirs.hash) {
            if (mine.size >= theirs.size) {
                mine = Objects.requireNonNull(mine.before);
            } else {
                theirs = Objects.requireNonNull(theirs.before);
            }
        }
        return mine.size;
    }

    /** Its blocks after the first so many. */
    public List<Block> after(int count) {
        List<Block> blocks = new ArrayList<>(Math.max(0, size - count));
        for (BlockChain link = this; link.size > count; link = Objects.requireNonNull(link.before)) {
            blocks.add(Objects.requireNonNull(link.last));
        }
        Collections.reverse(blocks);
        return blocks;
    }
}
