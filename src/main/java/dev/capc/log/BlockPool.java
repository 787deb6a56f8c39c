package dev.capc.log;

import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Keeps each distinct text of a log once. Past a budget it keeps only hashes, sizes and beginnings. */
public final class BlockPool {
    private static final long KEPT_CHARACTERS = 48_000_000;
    private static final int BEGINNING = 80;
    private final Map<Long, BlockText> texts = new HashMap<>();
    private final Map<Block, Block> blocks = new HashMap<>();
    private final Map<RequestSettings, RequestSettings> settings = new HashMap<>();
    private final Map<String, String> names = new ConcurrentHashMap<>();
    private long characters;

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

    private Block keep(Block block) {
        Block known = blocks.get(block);
        if (known == null) {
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
