package dev.capc.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The one type of request, for reading, simulating and writing: tools, then the system prompt, then messages.
 *
 * @param model as the body spells it; empty when it names none
 * @param source the body that it was read from, into which its dialect writes it back; a log keeps none
 */
public record Request(
        Api api,
        String model,
        List<Block> blocks,
        RequestSettings settings,
        @Nullable JsonNode source) {
    public Request {
        blocks = List.copyOf(blocks);
    }

    public List<Block> blocks(Block.Part part) {
        return blocks.stream().filter(block -> block.part() == part).toList();
    }

    /** Whether the body shows everything that is billed, so that an estimate can be compared with a bill. */
    public boolean isComplete() {
        return !settings.serverState() && blocks.stream().noneMatch(Block::holdsMedia);
    }

    public Request withBlocks(List<Block> changed) {
        return new Request(api, model, changed, settings, source);
    }

    public Request map(UnaryOperator<Block> change) {
        return withBlocks(blocks.stream().map(change).toList());
    }

    public Request withSettings(RequestSettings changed) {
        return new Request(api, model, blocks, changed, source);
    }
}
