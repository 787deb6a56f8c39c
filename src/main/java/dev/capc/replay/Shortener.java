package dev.capc.replay;

import dev.capc.compress.Compressor;
import dev.capc.compress.IndexedDocument;
import dev.capc.compress.Marks;
import dev.capc.compress.Method;
import dev.capc.prompt.Block;
import dev.capc.replay.log.LoggedPrompt;
import dev.capc.replay.log.Piece;
import dev.capc.text.Document;
import dev.capc.text.Encoding;
import dev.capc.text.Progress;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Compresses the fixed parts of prompts: tools, system prompts, and long texts from the user. Turns stay as they are. */
final class Shortener {
    private static final int SHORTEST_SYSTEM = 100;
    private static final int SHORTEST_USER_TEXT = 1000;
    /** Ranking is slow, and a clock in a prompt makes each one distinct. Beyond this, only the size is scaled. */
    private static final long RANKED_CHARACTERS = 3_000_000;

    private final Map<Long, Compressor> compressors = new HashMap<>();
    private long ranked;

    /** Shortens prompts at one ratio; equal texts give equal results, so what was cacheable still is. */
    UnaryOperator<LoggedPrompt> at(double ratio, Progress progress) {
        Map<Long, Piece> done = new HashMap<>();
        return prompt -> ratio <= 1
                ? prompt
                : prompt.withPieces(prompt.pieces().stream()
                        .map(piece -> isFixed(piece)
                                ? placed(
                                        done.computeIfAbsent(piece.content(), key -> shorten(piece, ratio, progress)),
                                        piece)
                                : piece)
                        .toList());
    }

    static boolean isFixed(Piece piece) {
        Block block = piece.block();
        return switch (block.part()) {
            case TOOLS -> block.kind() == Block.Kind.TOOL;
            case SYSTEM -> piece.size().tokens() >= SHORTEST_SYSTEM;
            case MESSAGES ->
                block.kind() == Block.Kind.TEXT
                        && block.role().equals("user")
                        && piece.size().tokens() >= SHORTEST_USER_TEXT;
        };
    }

    private static Piece placed(Piece shortened, Piece original) {
        return new Piece(
                original.block().withText(shortened.block().text()),
                shortened.content(),
                shortened.unordered(),
                shortened.size(),
                shortened.whole());
    }

    private Piece shorten(Piece piece, double ratio, Progress progress) {
        Block block = piece.block();
        if (block.kind() == Block.Kind.TOOL) {
            return piece;
        }
        if (piece.whole()
                && !block.text().isBlank()
                && ranked < RANKED_CHARACTERS
                && !compressors.containsKey(piece.content())) {
            Document document = Document.of(new SourceText(block.place(), block.text(), Syntax.PROSE));
            compressors.put(
                    piece.content(),
                    new Compressor(
                            new IndexedDocument(document, Encoding.O200K, progress), Method.COVERAGE, Marks.NONE));
            ranked += block.text().length();
        }
        Compressor compressor = compressors.get(piece.content());
        if (compressor == null) {
            return new Piece(
                    block, piece.content(), piece.unordered(), piece.size().times(1 / ratio), false);
        }
        return Piece.of(
                block.withText(compressor
                        .ranking()
                        .text((int) (compressor.indexed().tokens() / ratio))
                        .text()),
                Encoding.O200K);
    }
}
