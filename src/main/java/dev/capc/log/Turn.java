package dev.capc.log;

import dev.capc.conversation.Agent;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockChain;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A call as a transcript shows it: the messages before it, and its reply, which may come over several lines. */
public final class Turn {
    private final Agent agent;
    private final BlockChain history;
    private final boolean afterCompaction;
    private volatile List<Block> reply = List.of();

    /** @param history empty when the call's own request body has its messages */
    public Turn(Agent agent, BlockChain history, boolean afterCompaction) {
        this.agent = agent;
        this.history = history;
        this.afterCompaction = afterCompaction;
    }

    /** Of two accounts of one call, such as a sub-agent's own and its parent's, the one that shows more. */
    static @Nullable Turn fuller(@Nullable Turn one, @Nullable Turn other) {
        return one == null
                        || (other != null
                                && other.history.size() + other.reply.size() > one.history.size() + one.reply.size())
                ? other
                : one;
    }

    public Agent agent() {
        return agent;
    }

    public BlockChain history() {
        return history;
    }

    public boolean afterCompaction() {
        return afterCompaction;
    }

    public List<Block> reply() {
        return reply;
    }

    public Turn replying(List<Block> more) {
        reply = reply.isEmpty()
                ? List.copyOf(more)
                : Stream.concat(reply.stream(), more.stream()).toList();
        return this;
    }
}
