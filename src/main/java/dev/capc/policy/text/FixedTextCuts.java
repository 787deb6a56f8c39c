package dev.capc.policy.text;

import dev.capc.compress.Compressor;
import dev.capc.compress.IndexedDocument;
import dev.capc.compress.Marks;
import dev.capc.compress.Method;
import dev.capc.compress.structured.StructuredPrompt;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.support.Hashes;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.token.Encoding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compresses the fixed parts of prompts: tools, system prompts, and long texts from the user. Turns stay as they are. */
public final class FixedTextCuts {
    private static final int SHORTEST_SYSTEM = 400;
    private static final int SHORTEST_USER_TEXT = 4000;
    /** Ranking is slow, and a clock makes every prompt distinct. Beyond this, prose is only scaled and tools stay whole. */
    private static final long RANKED_CHARACTERS = 3_000_000;

    private final Map<Long, Optional<Compressor>> compressors = new HashMap<>();
    private long ranked;

    /** Lengths are in characters, which spares counting the tokens of a passing request. */
    public static boolean isFixed(Block block) {
        int length = block.whole() ? block.text().length() : block.size().tokens() * 4;
        return switch (block.part()) {
            case TOOLS -> block.kind() == Block.Kind.TOOL;
            case SYSTEM -> length >= SHORTEST_SYSTEM;
            case MESSAGES -> block.isUserText() && !block.place().isEmpty() && length >= SHORTEST_USER_TEXT;
        };
    }

    /** Shortens prompts at one ratio; equal texts give equal results, so what was cacheable still is. */
    public UnaryOperator<Request> at(double ratio, Progress progress) {
        Map<Long, Block> done = new HashMap<>();
        return prompt -> {
            if (ratio <= 1) {
                return prompt;
            }
            List<Block> tools = prompt.blocks().stream()
                    .filter(piece -> piece.kind() == Block.Kind.TOOL)
                    .toList();
            if (!tools.stream().allMatch(tool -> done.containsKey(tool.content()))) {
                List<Block> shortened = tools(tools, ratio, progress);
                // A tool keeps its first short form, so that adding another does not rewrite it.
                IntStream.range(0, tools.size())
                        .forEach(i -> done.putIfAbsent(tools.get(i).content(), shortened.get(i)));
            }
            return prompt.withBlocks(prompt.blocks().stream()
                    .map(piece -> {
                        if (!isFixed(piece)) {
                            return piece;
                        }
                        Optional<Block> shortened = Optional.ofNullable(
                                done.computeIfAbsent(piece.content(), key -> prose(piece, ratio, progress)));
                        return shortened
                                .map(found -> found.inPlaceOf(piece))
                                .orElseGet(() -> piece.withBody(
                                        piece.body().sized(piece.size().times(1 / ratio))));
                    })
                    .toList());
        };
    }

    /** Null when the text is not ranked. */
    private @Nullable Block prose(Block piece, double ratio, Progress progress) {
        Block block = piece;
        if (!piece.whole() || block.text().isBlank()) {
            return null;
        }
        return compressor(
                        piece.content(),
                        () -> Optional.of(Document.of(new SourceText(block.place(), block.text(), Syntax.PROSE))),
                        progress)
                .map(compressor -> block.withText(cut(compressor, ratio)))
                .orElse(null);
    }

    /** The tools are cut as one catalogue, so that the budget goes to the descriptions that say most. */
    private List<Block> tools(List<Block> tools, double ratio, Progress progress) {
        if (!tools.stream().allMatch(Block::whole)) {
            return tools;
        }
        long key = tools.stream().mapToLong(Block::content).reduce(0, Hashes::chain);
        Supplier<Optional<Document>> catalogue = () -> StructuredPrompt.of(new SourceText(
                        "tools",
                        tools.stream().map(tool -> tool.text()).collect(Collectors.joining(",", "[", "]")),
                        Syntax.JSON))
                .map(StructuredPrompt::document);
        return compressor(key, catalogue, progress)
                .map(compressor -> Json.parse("tools", cut(compressor, ratio)))
                .filter(cut -> cut.size() == tools.size())
                .map(cut -> IntStream.range(0, tools.size())
                        .mapToObj(i -> tools.get(i).withText(cut.get(i).toString()))
                        .toList())
                .orElse(tools);
    }

    private Optional<Compressor> compressor(long key, Supplier<Optional<Document>> document, Progress progress) {
        if (ranked < RANKED_CHARACTERS && !compressors.containsKey(key)) {
            Optional<Document> found = document.get();
            compressors.put(
                    key,
                    found.map(text -> new Compressor(
                            new IndexedDocument(text, Encoding.O200K, progress), Method.COVERAGE, Marks.NONE)));
            ranked += found.map(text -> text.text().length()).orElse(0);
        }
        return compressors.getOrDefault(key, Optional.empty());
    }

    private static String cut(Compressor compressor, double ratio) {
        return compressor
                .ranking()
                .text((int) (compressor.indexed().tokens() / ratio))
                .text();
    }
}
