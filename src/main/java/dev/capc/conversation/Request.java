package dev.capc.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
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

    /** A system prompt alone, which is the same in any API. */
    public static Request ofSystem(String model, String text) {
        return new Request(
                Api.ANTHROPIC_MESSAGES, model, List.of(Block.system(text, false)), RequestSettings.USUAL, null);
    }

    public List<Block> blocks(Block.Part part) {
        return blocks.stream().filter(block -> block.part() == part).toList();
    }

    /** Whether the body shows everything that is billed, so that an estimate can be compared with a bill. */
    public boolean isComplete() {
        return !settings.serverState() && blocks.stream().noneMatch(Block::holdsMedia);
    }

    /** The lifetime that its last marker names, which carries over to new ones. */
    public String markerLifetime() {
        String automatic = settings.automaticMarker();
        return automatic != null
                ? automatic
                : blocks.stream().map(Block::marker).filter(Objects::nonNull).reduce("", (earlier, later) -> later);
    }

    /** How many blocks there are without the messages that a policy has added at the end, which the next call will not repeat. */
    public int kept() {
        int end = blocks.size();
        while (end > 1
                && blocks.get(end - 1).place().isEmpty()
                && blocks.get(end - 2).endsMessage()) {
            end--;
        }
        return end;
    }

    /** How many blocks come before the model's first reply. */
    public int opening() {
        return (int) blocks.stream().takeWhile(block -> !block.fromModel()).count();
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
