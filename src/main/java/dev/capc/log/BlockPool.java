package dev.capc.log;

import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Keeps each distinct text of a log once. Past a budget it keeps only hashes, sizes and beginnings. */
public final class BlockPool {
    private static final long KEPT_CHARACTERS = 48_000_000;
    private static final int BEGINNING = 80;
    private final Map<Long, BlockText> texts = new HashMap<>();
    private final Map<Block, Block> blocks = new HashMap<>();
    private final Map<RequestSettings, RequestSettings> settings = new HashMap<>();
    private final Map<String, String> names = new ConcurrentHashMap<>();
    private final LongPredicate sought;
    private long characters;
    private volatile @Nullable String found;

    public BlockPool() {
        this(hash -> false);
    }

    /** @param sought the hash of a text to hold whole, whatever the budget */
    public BlockPool(LongPredicate sought) {
        this.sought = sought;
    }

    public Optional<String> found() {
        return Optional.ofNullable(found);
    }

    /** A transcript's block. Its text is in the file, and is read again when someone asks to see it. */
    public Block condensed(Block block) {
        notice(block);
        return block.condensed(BEGINNING);
    }

    private void notice(Block block) {
        if (sought.test(block.body().hash())) {
            found = block.text();
        }
    }

    public synchronized boolean isFull() {
        return characters > KEPT_CHARACTERS;
    }

    /** One copy of a short string that many calls repeat. */
    public String name(String name) {
        return names.computeIfAbsent(name, Function.identity());
    }

    /** The same request without its body, and sharing its blocks with the calls before it. */
    public synchronized Request keep(Request request) {
        return new Request(
                request.api(),
                name(request.model()),
                request.blocks().stream().map(this::keep).toList(),
                settings.computeIfAbsent(request.settings(), Function.identity()),
                null);
    }

    public synchronized Block keep(Block block) {
        Block known = blocks.get(block);
        if (known == null) {
            notice(block);
            if (isFull() && block.part() == Block.Part.MESSAGES) {
                // The gist outlives the text.
                block.gist();
            }
            known = new Block(
                    block.part(),
                    block.kind(),
                    name(block.place()),
                    name(block.role()),
                    texts.computeIfAbsent(block.body().hash(), absent -> keep(block.body())),
                    block.identity(),
                    block.endsMessage(),
                    block.marker());
            blocks.put(known, known);
        }
        return known;
    }

    private BlockText keep(BlockText text) {
        characters += text.kept().length();
        return isFull() ? text.beginning(BEGINNING) : text;
    }
}
