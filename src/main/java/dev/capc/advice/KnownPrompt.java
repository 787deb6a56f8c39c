package dev.capc.advice;

import dev.capc.conversation.Block;
import dev.capc.conversation.LikeTexts;
import dev.capc.conversation.Request;
import dev.capc.conversation.TextSketch;
import dev.capc.policy.Call;
import dev.capc.policy.text.FixedTextCuts;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A prompt that a plan was made for, by which its requests are told from others.
 *
 * @param number as {@link Call#prompt} has it
 * @param sketch of its fixed text; null when it has none, or the text is not known
 */
public record KnownPrompt(
        int number, String model, @Nullable TextSketch sketch) {
    /** Shorter texts say too little. */
    private static final int TELLING_CHARACTERS = 400;

    public static KnownPrompt of(Call call) {
        Request request = call.request();
        return new KnownPrompt(
                call.prompt(),
                call.model().id(),
                request == null
                        ? null
                        : texts(request).stream()
                                .max(Comparator.comparingInt(KnownPrompt::length))
                                .map(KnownPrompt::sketch)
                                .orElse(null));
    }

    /** How much of its wording a request has, 0 to 1. */
    public double likeness(Request request) {
        TextSketch own = sketch;
        return own == null
                ? LikeTexts.ALIKE
                : texts(request).stream()
                        .mapToDouble(text -> own.likeness(sketch(text)))
                        .max()
                        .orElse(0);
    }

    /** Where fixed text may stand: the tools, the system prompt, or a document in the first turn. */
    private static List<List<Block>> texts(Request request) {
        return Stream.concat(
                        Stream.of(request.blocks(Block.Part.TOOLS), request.blocks(Block.Part.SYSTEM)),
                        request.blocks().subList(0, request.opening()).stream()
                                .filter(block -> block.isUserText() && FixedTextCuts.isFixed(block))
                                .map(List::of))
                .filter(text -> length(text) >= TELLING_CHARACTERS)
                .toList();
    }

    private static int length(List<Block> text) {
        return text.stream()
                .mapToInt(block ->
                        block.whole() ? block.text().length() : block.size().tokens() * 4)
                .sum();
    }

    private static TextSketch sketch(List<Block> text) {
        return text.stream()
                .map(block -> block.body().sketch())
                .reduce(TextSketch::plus)
                .orElseThrow();
    }
}
