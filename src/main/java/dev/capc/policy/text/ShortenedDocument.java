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

    ShortenedDocument(Saved saved) {
        source = () -> saved;
    }

    synchronized Saved saved() {
        if (saved == null) {
            saved = source.get();
        }
        return saved;
    }

    Request apply(Request request) {
        return apply(request, this::shortened, this::asked);
    }

    /** Remembers each text, since the calls of a log repeat them. */
    UnaryOperator<Request> forReplay() {
        Map<Block, BlockText> texts = new HashMap<>();
        Map<BlockText, BlockText> questions = new HashMap<>();
        IntSummaryStatistics added = new IntSummaryStatistics();
        return request -> apply(
                request,
                block -> texts.computeIfAbsent(block, this::shortened),
                question -> questions.computeIfAbsent(question, absent -> {
                    if (added.getCount() >= QUESTIONS_SEARCHED) {
                        return question.sized(new TextSize(question.size().tokens() + (int) added.getAverage(), 0));
                    }
                    BlockText asked = asked(question);
                    added.accept(asked.size().tokens() - question.size().tokens());
                    return asked;
                }));
    }

    private Request apply(Request request, Function<Block, BlockText> shorten, UnaryOperator<BlockText> ask) {
        List<Block> blocks = new ArrayList<>(request.blocks());
        blocks.subList(0, request.opening()).replaceAll(block -> block.withBody(shorten.apply(block)));
        if (blocks.equals(request.blocks())) {
            return request;
        }
        // Every turn gets its passages, so that a conversation's history is the same on each call.
        for (int i = 0; saved().search != null && i < blocks.size(); i++) {
            Block block = blocks.get(i);
            boolean endsTurn = i + 1 == blocks.size()
                    || blocks.get(i + 1).fromModel()
                    || (block.endsMessage() && blocks.get(i + 1).place().isEmpty());
            if (block.isUserText()
                    && endsTurn
                    && block.whole()
                    && block.equals(request.blocks().get(i))
                    && !(block.place().isEmpty() && i > 0 && blocks.get(i - 1).endsMessage())) {
                blocks.set(i, block.withBody(ask.apply(block.body())));
            }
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

    private BlockText asked(BlockText question) {
        Search search = Objects.requireNonNull(saved().search);
        DroppedText rest = dropped(search);
        QueryMatch match = Objects.requireNonNull(compressor).match(question.kept());
        return BlockText.of(
                (search.fills ? match.filling(search.budget) : Lookup.ofMatches(rest, match.best(), search.budget))
                        .before(question.kept()));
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
