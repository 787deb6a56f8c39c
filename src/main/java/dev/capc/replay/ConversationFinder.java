package dev.capc.replay;

import dev.capc.conversation.Agent;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockChain;
import dev.capc.conversation.Conversation;
import dev.capc.conversation.ConversationBuilder;
import dev.capc.conversation.Request;
import dev.capc.log.Turn;
import dev.capc.pricing.Model;
import dev.capc.provider.TokenEstimator;
import dev.capc.support.Hashes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Sorts a log's calls into conversations: by the names that it gives them, or else by which request continues which. */
final class ConversationFinder {
    /** A picture's size is not in the log. This is about what a screenshot is billed as. */
    private static final double IMAGE_TOKENS = 1500;

    private static final double CALL_FRAMING = 30;

    private static final String PARAGRAPH = "\n\n";

    private final List<Open> all = new ArrayList<>();
    private final Map<String, Open> byName = new HashMap<>();
    private final Map<Long, Open> byEnding = new HashMap<>();
    private final Map<Long, Open> byQuestion = new HashMap<>();

    private static final class Open {
        final ConversationBuilder builder;
        BlockChain history = BlockChain.EMPTY;
        List<Block> blocks = List.of();

        Open(ConversationBuilder builder) {
            this.builder = builder;
        }
    }

    private ConversationFinder() {}

    /** In the order that they began. Totals, and calls with neither a prompt nor a conversation's name, are in none. */
    static List<Conversation> in(
            List<ReplayedCall> calls, IntFunction<@Nullable Request> requests, IntToDoubleFunction tokens) {
        ConversationFinder finder = new ConversationFinder();
        for (int place = 0; place < calls.size(); place++) {
            ReplayedCall call = calls.get(place);
            if (!call.isUnbilled()
                    && !call.logged().isTotals()
                    && (call.prompt() != null || !call.logged().conversation().isEmpty())) {
                finder.add(place, call, requests.apply(place), tokens.applyAsDouble(place));
            }
        }
        return finder.all.stream().map(open -> open.builder.build()).toList();
    }

    private void add(int place, ReplayedCall call, @Nullable Request request, double tokens) {
        Turn turn = call.logged().turn();
        List<Block> blocks = request == null ? List.of() : request.blocks();
        BlockChain history = request != null || turn == null ? BlockChain.EMPTY : turn.history();
        Open open = find(place, call, blocks);
        int shared = history.shared(open.history);
        while (shared < Math.min(blocks.size(), open.blocks.size())
                && blocks.get(shared).content() == open.blocks.get(shared).content()) {
            shared++;
        }
        open.builder.add(
                new ConversationBuilder.Sent(
                        place,
                        shared,
                        request == null ? history.after(shared) : blocks.subList(shared, blocks.size()),
                        turn == null ? List.of() : turn.reply(),
                        tokens,
                        turn != null && turn.afterCompaction()),
                block -> estimate(block, call.model()));
        open.history = history;
        open.blocks = blocks;
    }

    private static double estimate(Block block, Model model) {
        // The estimator's rate for tool calls is that of short ones, and an agent's are mostly long text.
        double text = block.kind() == Block.Kind.TOOL_CALL
                ? model.tokenizer().scale(block.size().tokens()) + CALL_FRAMING
                : TokenEstimator.block(block, model);
        return text + (block.holdsMedia() ? IMAGE_TOKENS : 0);
    }

    private Open find(int place, ReplayedCall call, List<Block> blocks) {
        String name = call.logged().conversation();
        if (!name.isEmpty()) {
            return byName.computeIfAbsent(name, absent -> begin(name, call));
        }
        Open found = null;
        for (int end = blocks.size() - 2; end >= 0 && found == null; end--) {
            found = blocks.get(end + 1).fromModel() && !blocks.get(end).fromModel() ? continued(blocks, end) : null;
        }
        Open open = found == null ? begin("from call " + (place + 1), call) : found;
        if (!blocks.isEmpty()) {
            byEnding.put(ending(blocks, blocks.size() - 1), open);
            Block last = blocks.get(blocks.size() - 1);
            if (last.isUserText() && last.text().contains(PARAGRAPH)) {
                byQuestion.put(question(blocks, blocks.size() - 1), open);
            }
        }
        return open;
    }

    /** The conversation whose latest request ended at this block, or with passages before it that were sent only that once. */
    private @Nullable Open continued(List<Block> blocks, int end) {
        Open same = byEnding.remove(ending(blocks, end));
        if (same != null || !blocks.get(end).isUserText()) {
            return same;
        }
        Open asked = byQuestion.remove(question(blocks, end));
        return asked != null
                        && asked.blocks
                                .get(asked.blocks.size() - 1)
                                .text()
                                .endsWith(PARAGRAPH + blocks.get(end).text())
                ? asked
                : null;
    }

    /** A user's last paragraph, with the reply before it. */
    private static long question(List<Block> blocks, int end) {
        String text = blocks.get(end).text();
        return Hashes.chain(
                end > 0 && blocks.get(end - 1).fromModel() ? blocks.get(end - 1).content() : 0,
                Hashes.of(
                        text.substring(Math.max(0, text.lastIndexOf(PARAGRAPH))).strip()));
    }

    /** A request's last two messages. A tool result goes by its id, which stays when its text is cleared. */
    private static long ending(List<Block> blocks, int end) {
        long key = 0;
        for (Block block : blocks.subList(Math.max(0, end - 1), end + 1)) {
            if (block.part() == Block.Part.MESSAGES) {
                key = Hashes.chain(key, block.kind() == Block.Kind.TOOL_RESULT ? block.frame() : block.content());
            }
        }
        return key;
    }

    private Open begin(String name, ReplayedCall call) {
        Request request = call.prompt();
        Turn turn = call.logged().turn();
        Agent agent = turn != null && turn.agent() != Agent.OWN_CODE
                ? turn.agent()
                : request != null ? Agent.sending(request) : Agent.OWN_CODE;
        Open open = new Open(new ConversationBuilder(name, agent, request == null && agent != Agent.MINI_SWE_AGENT));
        all.add(open);
        return open;
    }
}
