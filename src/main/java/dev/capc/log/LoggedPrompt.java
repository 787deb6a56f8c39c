package dev.capc.log;

import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.RequestSettings;
import dev.capc.pricing.Model;
import dev.capc.provider.TokenEstimator;
import java.util.List;

/** A request, held compactly: the calls of a conversation share their pieces. */
public record LoggedPrompt(Api api, List<LoggedBlock> pieces, RequestSettings settings) {
    /** Estimated tokens for each piece. */
    public double[] tokens(Model model) {
        return TokenEstimator.perBlock(
                pieces.stream().map(LoggedBlock::block).toList(),
                i -> pieces.get(i).size(),
                settings,
                model);
    }

    /** Whether the body shows everything that is billed, so that an estimate can be compared with a bill. */
    public boolean isComplete() {
        return !settings.serverState()
                && pieces.stream().noneMatch(piece -> piece.block().holdsMedia());
    }

    public List<LoggedBlock> pieces(Block.Part part) {
        return pieces.stream().filter(piece -> piece.block().part() == part).toList();
    }

    public LoggedPrompt withPieces(List<LoggedBlock> changed) {
        return new LoggedPrompt(api, changed, settings);
    }
}
