package dev.capc.provider;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.conversation.TextSize;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates the input tokens that a provider bills for a request: its text, and the framing that the provider puts round
 * it. Images, sounds and files are not counted.
 */
public final class TokenEstimator {
    /** Tokens billed for a block: a multiple of its text's tokens, so many for each JSON key, and a fixed number. */
    private record Rate(double perToken, double perKey, double fixed) {}

    /** Fitted to recorded calls; docs/figures.md gives the errors. */
    private record Framing(
            Rate text, Rate tool, Rate format, Rate call, Rate result, double perMessage, double thinking) {
        Rate rate(Block.Kind kind) {
            return switch (kind) {
                case TEXT, THINKING, MEDIA -> text;
                case TOOL -> tool;
                case OUTPUT_FORMAT -> format;
                case TOOL_CALL -> call;
                case TOOL_RESULT -> result;
            };
        }
    }

    private static final Framing CLAUDE = new Framing(
            new Rate(1, 0, 0),
            new Rate(0.96, 2.2, -5),
            new Rate(1.75, 0, 100),
            new Rate(1.3, 0, 24),
            new Rate(0.99, 0, 20),
            3,
            29);
    private static final Framing OPENAI = new Framing(
            new Rate(1, 0, 0),
            new Rate(0.76, -1.8, 17),
            new Rate(0.85, 0, 0),
            new Rate(1.15, 0, 0),
            new Rate(1, 0, 1),
            4,
            0);

    /** What opens the answer's turn. It follows every block, so it is never cached. */
    public static final double CLOSING_TOKENS = 3;

    private TokenEstimator() {}

    public static double total(Request request, Model model) {
        return Arrays.stream(perBlock(request, model)).sum() + CLOSING_TOKENS;
    }

    /** In the order of the request's blocks. The provider's hidden instructions count with the block that brings them. */
    public static double[] perBlock(Request request, Model model) {
        List<Block> blocks = request.blocks();
        RequestSettings settings = request.settings();
        double[] tokens = new double[blocks.size()];
        int kept = thinkingKeptFrom(request, model);
        Arrays.setAll(
                tokens, i -> i < kept && blocks.get(i).kind() == Block.Kind.THINKING ? 0 : block(blocks.get(i), model));
        if (tokens.length > 0) {
            tokens[0] += blocks.get(0).kind() == Block.Kind.TOOL ? toolOverhead(settings, model) : 0;
            tokens[0] += settings.thinks() ? framing(model).thinking : 0;
        }
        return tokens;
    }

    /** The block before which the model drops all thinking: the user's latest own, or 0 for a model that keeps it. */
    public static int thinkingKeptFrom(Request request, Model model) {
        int i = model.requests().stripsThinking() ? request.blocks().size() - 1 : 0;
        while (i > 0
                && !(request.blocks().get(i).role().equals("user")
                        && request.blocks().get(i).kind() != Block.Kind.TOOL_RESULT)) {
            i--;
        }
        return Math.max(0, i);
    }

    public static int toolOverhead(RequestSettings settings, Model model) {
        return settings.forcesTool()
                ? model.toolOverhead().forced()
                : model.toolOverhead().auto();
    }

    /** One block alone, without the hidden instructions for tools. */
    public static double block(Block block, Model model) {
        TextSize size = block.body().size(model.tokenizer().encoding());
        Framing framing = framing(model);
        Rate rate = framing.rate(block.identity().endsWith(Block.DEFINITIONS) ? Block.Kind.TOOL : block.kind());
        double content = size.tokens() * model.tokenizer().factor() * rate.perToken + size.keys() * rate.perKey;
        return Math.max(0, content + rate.fixed) + (block.endsMessage() ? framing.perMessage : 0);
    }

    private static Framing framing(Model model) {
        return model.provider() == Provider.ANTHROPIC ? CLAUDE : OPENAI;
    }
}
