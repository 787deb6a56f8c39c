package dev.capc.conversation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Gives a conversation's blocks their sizes from its bills: the growth between two calls is shared among the new blocks. */
public final class ConversationBuilder {
    /** Growth past this many times the estimate of the new text is not that text's. */
    private static final double MOST_EXPLAINED = 2;

    /** What an agent is most likely to have dropped when its prompt shrank and the log does not show why. */
    private static final List<Predicate<Carried>> SHRUNK_FIRST = List.of(
            carried -> carried.part() == ContextPart.UNLOGGED
                    || (carried.block() != null && carried.block().kind() == Block.Kind.THINKING),
            carried -> carried.part() == ContextPart.TOOL_RESULT,
            carried -> true);

    /**
     * One call as its log shows it.
     *
     * @param shared how many leading blocks it has in common with the call before, and {@code rest} the others
     * @param tokens of its whole prompt, as billed
     */
    public record Sent(
            int place, int shared, List<Block> rest, List<Block> reply, double tokens, boolean afterCompaction) {}

    private final String id;
    private final Agent agent;
    private final boolean hidesPrefix;
    private final List<Conversation.Call> calls = new ArrayList<>();
    private final List<Carried> prompt = new ArrayList<>();
    /** By the id of each call, and by the name of its tool for APIs that give no ids. */
    private final Map<String, Gist> toolCalls = new HashMap<>();

    private int logged;
    private int numbers;
    private int kept;

    /** @param hidesPrefix whether the log leaves out the system prompt and the tools */
    public ConversationBuilder(String id, Agent agent, boolean hidesPrefix) {
        this.id = id;
        this.agent = agent;
        this.hidesPrefix = hidesPrefix;
    }

    public Conversation build() {
        return new Conversation(id, agent, List.copyOf(calls), numbers);
    }

    public void add(Sent sent, ToDoubleFunction<Block> estimate) {
        if (logged == 0
                && sent.shared == 0
                && sent.rest.isEmpty()
                && sent.tokens > 0.5
                && (prompt.isEmpty() || prompt.get(0).part() == ContextPart.UNLOGGED)) {
            addUsageOnly(sent);
        } else {
            addBlocks(sent, estimate);
        }
    }

    /** Long logs often hold nothing else, and then a whole prompt is one block that the log does not show. */
    private void addUsageOnly(Sent sent) {
        Carried whole = new Carried(numbers++, ContextPart.UNLOGGED, null, "", "", sent.tokens);
        Conversation.Change change = sent.afterCompaction ? Conversation.Change.COMPACTED : Conversation.Change.GREW;
        prompt.clear();
        prompt.add(whole);
        calls.add(new Conversation.Call(sent.place, 0, List.of(whole), sent.reply, change));
    }

    private void addBlocks(Sent sent, ToDoubleFunction<Block> estimate) {
        Map<Long, Deque<Carried>> dropped = dropAfter(sent.shared);
        boolean continues = prompt.stream().anyMatch(carried -> !carried.part().isPrefix());
        BitSet fresh = new BitSet();
        boolean resent = false;
        for (Block block : sent.rest) {
            Carried known = dropped.containsKey(block.content())
                    ? dropped.get(block.content()).poll()
                    : null;
            resent |= known != null && !known.part().isPrefix();
            fresh.set(prompt.size(), known == null);
            prompt.add(known == null ? carry(block, Math.max(1, estimate.applyAsDouble(block))) : known);
        }
        logged = sent.shared + sent.rest.size();
        fit(sent.tokens, fresh);
        boolean lost = dropped.values().stream()
                .flatMap(Deque::stream)
                .anyMatch(carried -> !carried.part().isPrefix());
        Conversation.Change change = sent.afterCompaction
                ? Conversation.Change.COMPACTED
                : !lost
                        ? Conversation.Change.GREW
                        : resent
                                ? Conversation.Change.EDITED
                                : continues ? Conversation.Change.REWOUND : Conversation.Change.COMPACTED;
        answerPrevious(fresh);
        calls.add(new Conversation.Call(
                sent.place, kept, List.copyOf(prompt.subList(kept, prompt.size())), sent.reply, change));
    }

    /** Returns the blocks that went, by their content, since an edited prompt sends most of them again. */
    private Map<Long, Deque<Carried>> dropAfter(int shared) {
        Map<Long, Deque<Carried>> dropped = new HashMap<>();
        while (!prompt.isEmpty()
                && (logged > shared
                        || (logged == 0 && prompt.get(prompt.size() - 1).part() == ContextPart.UNLOGGED))) {
            Carried last = prompt.remove(prompt.size() - 1);
            Block block = last.block();
            if (block != null) {
                dropped.computeIfAbsent(block.content(), content -> new ArrayDeque<>(1))
                        .addFirst(last);
                logged--;
            }
        }
        kept = prompt.size();
        return dropped;
    }

    private Carried carry(Block block, double tokens) {
        Gist call = block.kind() == Block.Kind.TOOL_CALL || block.kind() == Block.Kind.TOOL
                ? block.gist()
                : block.kind() == Block.Kind.TOOL_RESULT ? toolCalls.get(block.callId()) : null;
        if (block.kind() == Block.Kind.TOOL_CALL) {
            toolCalls.put(block.callId().isEmpty() ? block.gist().tool() : block.callId(), block.gist());
        }
        return new Carried(
                numbers++,
                ContextPart.of(block),
                block,
                call == null ? "" : call.tool(),
                call == null ? "" : call.subject(),
                tokens);
    }

    /** Makes the prompt add up to its bill. The fresh blocks are still at their estimates. */
    private void fit(double billed, BitSet fresh) {
        double estimated =
                fresh.stream().mapToDouble(i -> prompt.get(i).tokens()).sum();
        double excess = billed;
        for (Carried carried : prompt) {
            excess -= carried.tokens();
        }
        double growth = estimated + excess;
        if (hidesPrefix && calls.isEmpty() && logged > 0 && excess > 0) {
            prompt.add(0, new Carried(numbers++, ContextPart.SYSTEM, null, "", "", excess));
        } else if (growth > MOST_EXPLAINED * estimated && excess > 0.5) {
            prompt.add(new Carried(numbers++, ContextPart.UNLOGGED, null, "", "", excess));
        } else if (growth >= 0 && estimated > 0) {
            fresh.stream()
                    .forEach(i ->
                            prompt.set(i, prompt.get(i).withTokens(prompt.get(i).tokens() * growth / estimated)));
        } else {
            shrink(-excess);
        }
    }

    private void shrink(double tokens) {
        double left = tokens;
        for (Predicate<Carried> kind : SHRUNK_FIRST) {
            double held =
                    prompt.stream().filter(kind).mapToDouble(Carried::tokens).sum();
            double taken = Math.min(left, held);
            for (int i = 0; taken > 0.5 && i < prompt.size(); i++) {
                if (kind.test(prompt.get(i))) {
                    prompt.set(i, prompt.get(i).withTokens(prompt.get(i).tokens() * (1 - taken / held)));
                    kept = Math.min(kept, i);
                }
            }
            left -= taken;
        }
    }

    /** Where the log keeps no responses, a call's reply shows in the next request. */
    private void answerPrevious(BitSet fresh) {
        if (!calls.isEmpty() && calls.get(calls.size() - 1).reply().isEmpty()) {
            Conversation.Call before = calls.remove(calls.size() - 1);
            List<Block> reply = fresh.stream()
                    .mapToObj(i -> prompt.get(i).block())
                    .filter(block -> block != null && block.fromModel())
                    .toList();
            calls.add(new Conversation.Call(before.place(), before.kept(), before.added(), reply, before.change()));
        }
    }
}
