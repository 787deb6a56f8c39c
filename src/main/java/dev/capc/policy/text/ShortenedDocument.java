package dev.capc.policy.text;

import dev.capc.compress.Compressor;
import dev.capc.compress.DroppedText;
import dev.capc.compress.Lookup;
import dev.capc.compress.Marks;
import dev.capc.compress.Method;
import dev.capc.compress.QueryMatch;
import dev.capc.compress.structured.IndexedSource;
import dev.capc.compress.structured.StructuredPrompt;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.Request;
import dev.capc.conversation.TextSize;
import dev.capc.conversation.ToolDefinition;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.token.Encoding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One document's shortened text, which stands in for it in requests, and the search of what that leaves out. */
public final class ShortenedDocument {
    /** A replay searches for so many questions, and gives the others passages of the mean size. */
    private static final int QUESTIONS_SEARCHED = 300;

    private final Supplier<Saved> source;
    private @Nullable Saved saved;
    private @Nullable Compressor compressor;
    private @Nullable DroppedText dropped;

    /** @param whole a text, or a tool's definition */
    public record Replacement(String whole, String shortened) {}

    /**
     * All that is needed to do it again, whatever a later ranking would choose.
     *
     * @param search null when nothing is looked up
     */
    public record Saved(
            List<Replacement> replacements, @Nullable Search search) {}

    /**
     * @param kept the offset of each segment of the prefix, and {@code keptTokens} their size
     * @param budget in the encoding: for the passages, or with {@code fills} for them and the prefix together
     * @param fills whether the budget is filled even with passages that do not match
     */
    public record Search(
            String text,
            Syntax syntax,
            Encoding encoding,
            Marks marks,
            List<Integer> kept,
            int keptTokens,
            int budget,
            boolean fills) {}

    /** Nothing is worked out until it is applied or saved, since most are only priced. */
    public ShortenedDocument(Supplier<Saved> source, Compressor compressor) {
        this.source = source;
        this.compressor = compressor;
    }

    /** Its search is made ready at once, so that the first call of a trial does not wait for it. */
    ShortenedDocument(Saved saved) {
        source = () -> saved;
        if (saved.search != null) {
            dropped(saved.search);
            Objects.requireNonNull(compressor).match("ready");
        }
    }

    synchronized Saved saved() {
        if (saved == null) {
            saved = source.get();
        }
        return saved;
    }

    /** A user's turn as it is sent, and what its chat then holds; null when its passages are only estimated. */
    private record Asked(BlockText sent, @Nullable Lookup lookup) {}

    /** Gives the last of a chat's turns its passages. The first has nothing before it. */
    private interface Asking {
        Asked ask(List<BlockText> userTurns, @Nullable Asked before);
    }

    Request apply(Request request) {
        return apply(request, this::shortened, this::asked);
    }

    /** Remembers each text, since the calls of a log repeat them. */
    UnaryOperator<Request> forReplay() {
        Map<Block, BlockText> texts = new HashMap<>();
        Map<List<BlockText>, Asked> chats = new HashMap<>();
        IntSummaryStatistics added = new IntSummaryStatistics();
        return request -> apply(
                request,
                block -> texts.computeIfAbsent(block, this::shortened),
                (userTurns, before) -> chats.computeIfAbsent(userTurns, absent -> {
                    BlockText question = userTurns.get(userTurns.size() - 1);
                    if (added.getCount() >= QUESTIONS_SEARCHED) {
                        return new Asked(
                                question.sized(new TextSize(question.size().tokens() + (int) added.getAverage(), 0)),
                                null);
                    }
                    Asked asked = asked(userTurns, before);
                    added.accept(asked.sent.size().tokens() - question.size().tokens());
                    return asked;
                }));
    }

    private Request apply(Request request, Function<Block, BlockText> shorten, Asking asking) {
        List<Block> blocks = new ArrayList<>(request.blocks());
        blocks.subList(0, request.opening()).replaceAll(block -> block.withBody(shorten.apply(block)));
        if (blocks.equals(request.blocks())) {
            return request;
        }
        Search search = saved().search;
        List<Integer> turns = new ArrayList<>();
        for (int i = 0; search != null && i < blocks.size(); i++) {
            Block block = blocks.get(i);
            boolean endsTurn = i + 1 == blocks.size()
                    || blocks.get(i + 1).fromModel()
                    || (block.endsMessage() && blocks.get(i + 1).place().isEmpty());
            if (block.isUserText()
                    && endsTurn
                    && block.whole()
                    && block.equals(request.blocks().get(i))
                    && !(block.place().isEmpty() && i > 0 && blocks.get(i - 1).endsMessage())) {
                turns.add(i);
            }
        }
        // As in the kit: every turn keeps its passages, so that the history is the same on each call; query-aware fills
        // only the last.
        List<BlockText> said =
                turns.stream().map(place -> blocks.get(place).body()).toList();
        Asked asked = null;
        for (int turn = search != null && search.fills ? Math.max(0, turns.size() - 1) : 0;
                turn < turns.size();
                turn++) {
            asked = asking.ask(said.subList(0, turn + 1), asked);
            if (asked.lookup != null && asked.lookup.carriedTokens() == 0) {
                turns.subList(0, turn)
                        .forEach(place -> blocks.set(place, request.blocks().get(place)));
            }
            blocks.set(turns.get(turn), blocks.get(turns.get(turn)).withBody(asked.sent));
        }
        // Query-aware may leave nothing before the question, and providers refuse a blank block.
        blocks.removeIf(block ->
                block.kind() == Block.Kind.TEXT && block.whole() && block.text().isBlank());
        return request.withBlocks(blocks);
    }

    private BlockText shortened(Block block) {
        if (!block.whole() || (block.kind() != Block.Kind.TEXT && block.kind() != Block.Kind.TOOL)) {
            return block.body();
        }
        String text = block.kind() == Block.Kind.TOOL ? definition(block) : block.text();
        for (Replacement replacement : saved().replacements) {
            int at = text.indexOf(replacement.whole);
            if (at >= 0) {
                return BlockText.of(text.substring(0, at)
                        + replacement.shortened
                        + text.substring(at + replacement.whole.length()));
            }
        }
        return block.body();
    }

    /** A tool in one spelling, whichever API it came in. */
    public static String definition(Block tool) {
        ToolDefinition read = ToolDefinition.of(Json.parse(tool.place(), tool.text()));
        return read.builtIn()
                ? tool.text()
                : Dialects.of(Api.ANTHROPIC_MESSAGES)
                        .tool(new ToolDefinition(
                                read.name(),
                                read.description(),
                                read.schema(),
                                read.strict(),
                                read.deferred(),
                                Json.object().put("name", read.name())))
                        .toString();
    }

    private Asked asked(List<BlockText> userTurns, @Nullable Asked before) {
        Search search = Objects.requireNonNull(saved().search);
        Lookup held = before == null || before.lookup == null ? Lookup.none(dropped(search)) : before.lookup;
        QueryMatch match = Objects.requireNonNull(compressor)
                .match(userTurns.stream().map(BlockText::kept).toList());
        Lookup lookup = search.fills ? match.filling(search.budget) : held.next(match.best(), search.budget);
        return new Asked(
                BlockText.of(lookup.before(userTurns.get(userTurns.size() - 1).kept())), lookup);
    }

    private synchronized DroppedText dropped(Search search) {
        if (compressor == null) {
            SourceText text = new SourceText("The plan's document", search.text, search.syntax);
            compressor = new Compressor(
                    IndexedSource.of(text, StructuredPrompt.of(text).orElse(null), search.encoding, Progress.NONE),
                    Method.BEGINNING,
                    search.marks);
        }
        if (dropped == null) {
            Document document = compressor.indexed().document();
            dropped = compressor.dropped(compressor
                    .rankingWithFirst(
                            search.kept.stream().mapToInt(document::segmentAt).toArray())
                    .within(search.keptTokens));
        }
        return dropped;
    }
}
