package dev.capc.log;

import dev.capc.cache.CacheBlock;
import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.pricing.Catalogue;
import dev.capc.text.token.Encoding;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Counts and keeps each distinct text once. Past a budget it keeps only hashes, sizes and beginnings. */
public final class BlockPool {
    private static final long KEPT_CHARACTERS = 48_000_000;
    private static final int BEGINNING = 80;

    private final Map<Long, LoggedBlock> byContent = new HashMap<>();
    private final Map<Long, LoggedBlock> placed = new HashMap<>();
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

    public synchronized LoggedPrompt prompt(Request request, String model) {
        Encoding encoding = Catalogue.builtIn()
                .find(model)
                .map(known -> known.tokenizer().encoding())
                .orElse(Encoding.O200K);
        return new LoggedPrompt(
                request.api(),
                request.blocks().stream().map(block -> piece(block, encoding)).toList(),
                settings.computeIfAbsent(request.settings(), Function.identity()));
    }

    private LoggedBlock piece(Block block, Encoding encoding) {
        long key = RequestLayout.contentOf(block) + encoding.name().hashCode();
        LoggedBlock known = byContent.computeIfAbsent(key, absent -> keep(LoggedBlock.of(block, encoding)));
        Block first = known.block();
        if (first.place().equals(block.place())
                && first.endsMessage() == block.endsMessage()
                && Objects.equals(first.marker(), block.marker())) {
            return known;
        }
        return placed.computeIfAbsent(
                CacheBlock.chain(key, CacheBlock.hash(block.place() + block.endsMessage() + block.marker())),
                absent -> reworded(known, block, first.text(), known.dropped()));
    }

    private LoggedBlock keep(LoggedBlock piece) {
        String text = piece.block().text();
        characters += text.length();
        boolean whole = !isFull() || text.length() <= BEGINNING;
        return reworded(
                piece, piece.block(), whole ? text : text.substring(0, BEGINNING), whole ? null : piece.sketch());
    }

    private LoggedBlock reworded(LoggedBlock piece, Block block, String text, @Nullable TextSketch dropped) {
        Block shared = new Block(
                block.part(),
                block.kind(),
                name(block.place()),
                name(block.role()),
                text,
                block.identity(),
                block.endsMessage(),
                block.marker());
        return new LoggedBlock(shared, piece.content(), piece.unordered(), piece.size(), dropped);
    }
}
