package dev.capc.log.wire;

import dev.capc.conversation.Agent;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockChain;
import dev.capc.log.Turn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One conversation of a transcript as it is read. Its blocks keep only their hashes, sizes and beginnings. */
public final class Transcript {
    private final Agent agent;
    private final Map<String, BlockChain> marks = new HashMap<>();
    private BlockChain history = BlockChain.EMPTY;
    private BlockChain prefix = BlockChain.EMPTY;
    private boolean compacted;
    private @Nullable Turn open;
    private String openId = "";

    public Transcript(Agent agent) {
        this.agent = agent;
    }

    /** Adds what the user, a tool or the agent itself said. */
    public void add(Supplier<List<Block>> blocks, LogFormat.Sink sink) {
        append(sink.condensed(blocks));
    }

    /** Adds to the reply with this id, or begins it. */
    public Turn reply(String id, Supplier<List<Block>> blocks, LogFormat.Sink sink) {
        if (open == null || id.isEmpty() || !id.equals(openId)) {
            open = new Turn(agent, history, compacted);
            openId = id;
            compacted = false;
        }
        List<Block> kept = sink.condensed(blocks);
        append(kept);
        return open.replying(kept);
    }

    /** Forgets all but the system prompt. The summary follows as a message. */
    public void compact() {
        history = prefix;
        compacted = true;
    }

    /** Remembers this point under a name. If the name is known, the conversation was rewound to it. */
    public void markOrRewind(String name) {
        history = marks.computeIfAbsent(name, absent -> history);
    }

    /** Goes back to before the user's last so many messages. */
    public void dropTurns(int turns) {
        List<Block> blocks = history.after(0);
        int end = blocks.size();
        for (int left = turns; left > 0 && end > prefix.size(); ) {
            Block last = blocks.get(--end);
            left -= last.isUserText() && (end == 0 || !blocks.get(end - 1).isUserText()) ? 1 : 0;
        }
        history = prefix;
        append(blocks.subList(Math.min(end, prefix.size()), end));
    }

    public BlockChain history() {
        return history;
    }

    public void rewind(BlockChain earlier) {
        history = earlier;
    }

    /** Adds blocks that were read before. */
    public void append(List<Block> kept) {
        for (Block block : kept) {
            boolean opening = block.part() != Block.Part.MESSAGES && history.size() == prefix.size();
            history = history.plus(opening || block.part() == Block.Part.MESSAGES ? block : block.amongMessages());
            prefix = opening ? history : prefix;
        }
    }
}
