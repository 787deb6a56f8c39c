package dev.capc.traffic.spend;

import dev.capc.conversation.Block;
import dev.capc.conversation.ContextPart;
import dev.capc.conversation.Conversation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one block cost over its life. Output, and what the log does not hold, are summed by conversation. */
public final class BlockCost {
    /** The name of what a transcript's first prompt has beyond its messages. */
    public static final String HIDDEN_PREFIX = "system prompt and tools";

    private final ContextPart part;
    private final String name;
    private final String subject;
    private final @Nullable Block block;
    private final @Nullable Conversation conversation;
    private final int firstPlace;
    private double tokens;
    private double dollars;
    private int calls;

    BlockCost(
            ContextPart part,
            String name,
            String subject,
            @Nullable Block block,
            @Nullable Conversation conversation,
            int firstPlace) {
        this.part = part;
        this.name = name;
        this.subject = subject;
        this.block = block;
        this.conversation = conversation;
        this.firstPlace = firstPlace;
    }

    void charge(double size, double cost) {
        tokens = part == ContextPart.OUTPUT ? tokens + size : Math.max(tokens, size);
        dollars += cost;
        calls++;
    }

    public ContextPart part() {
        return part;
    }

    /** Its tool, or else its kind, such as {@code text} or {@code thinking}. Never any of the log's text. */
    public String name() {
        return name;
    }

    /** The file or command of its tool call; otherwise empty. */
    public String subject() {
        return subject;
    }

    public Optional<Block> block() {
        return Optional.ofNullable(block);
    }

    /** The first that carried it. */
    public Optional<Conversation> conversation() {
        return Optional.ofNullable(conversation);
    }

    /** Of the first call that carried it, among the log's. */
    public int firstPlace() {
        return firstPlace;
    }

    public double tokens() {
        return tokens;
    }

    public double dollars() {
        return dollars;
    }

    /** How many calls carried it. */
    public int calls() {
        return calls;
    }
}
