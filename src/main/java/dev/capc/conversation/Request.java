package dev.capc.conversation;

import java.util.List;

/**
 * A request as a cache sees it: tools, then the system prompt, then messages.
 *
 * @param model as the body spells it; empty when it names none
 */
public record Request(Api api, String model, List<Block> blocks, RequestSettings settings) {
    public Request {
        blocks = List.copyOf(blocks);
    }

    public List<Block> blocks(Block.Part part) {
        return blocks.stream().filter(block -> block.part() == part).toList();
    }
}
