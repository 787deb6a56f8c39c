package dev.capc.traffic.spend;

import dev.capc.conversation.Block;
import dev.capc.conversation.Carried;
import dev.capc.conversation.ContextPart;
import dev.capc.conversation.Conversation;
import dev.capc.pricing.Usage;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.support.Progress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A log's bill, divided among its blocks. Each pays its share of every call that carried it, at the rate billed there. */
public final class SpendProfile {
    /** The upper ends of the sizes of context that dollars are sorted into. One more holds what is larger. */
    public static final List<Integer> CONTEXT_SIZES = List.of(10_000, 25_000, 50_000, 100_000, 150_000, 200_000);

    public record PartCost(ContextPart part, String name, double dollars) {}

    /** Looked up several times for each call, for which a record's own methods are too slow. */
    private record Sum(ContextPart part, String name, int firstPlace) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Sum sum
                    && firstPlace == sum.firstPlace
                    && part == sum.part
                    && name.equals(sum.name);
        }

        @Override
        public int hashCode() {
            return (31 * firstPlace + part.hashCode()) * 31 + name.hashCode();
        }
    }

    private final Replay replay;
    private final Map<Object, BlockCost> costs = new LinkedHashMap<>();
    private final KindCosts[] bySize = new KindCosts[CONTEXT_SIZES.size() + 1];
    private final List<BlockCost> blocks;
    private final List<ConversationCost> conversations;
    private KindCosts byKind = KindCosts.NONE;

    public SpendProfile(Replay replay, Progress progress) {
        this.replay = replay;
        Arrays.fill(bySize, KindCosts.NONE);
        BitSet seen = new BitSet();
        for (Conversation conversation : replay.conversations()) {
            progress.report(
                    "Following the money",
                    (double) conversation.calls().get(0).place()
                            / replay.calls().size());
            BlockCost[] byNumber = new BlockCost[conversation.blockCount()];
            conversation.forEachPrompt((call, prompt) -> {
                seen.set(call.place());
                charge(conversation, call, prompt, byNumber);
            });
        }
        for (int place = 0; place < replay.calls().size(); place++) {
            ReplayedCall call = replay.calls().get(place);
            if (!call.isUnbilled()) {
                (seen.get(place) ? call.steps().stream() : call.parts()).forEach(this::chargeUnseen);
            }
        }
        blocks = costs.values().stream()
                .filter(cost -> cost.dollars() > 0)
                .sorted(Comparator.comparingDouble(BlockCost::dollars).reversed())
                .toList();
        costs.clear();
        conversations = replay.conversations().stream()
                .map(conversation -> ConversationCost.of(conversation, replay))
                .sorted(Comparator.comparingDouble(cost -> -cost.spend().dollars()))
                .toList();
    }

    public Replay replay() {
        return replay;
    }

    /** Dearest first. They add up to the bill. */
    public List<BlockCost> blocks() {
        return blocks;
    }

    /** Of those that are in the log, in one conversation or, for null, in all. */
    public List<BlockCost> dearestBlocks(@Nullable Conversation conversation, int most) {
        return blocks.stream()
                .filter(cost -> cost.block().isPresent()
                        && (conversation == null
                                || cost.conversation()
                                        .filter(own -> own.id().equals(conversation.id()))
                                        .isPresent()))
                .limit(most)
                .toList();
    }

    /** Dearest first. A sub-agent is a conversation of its own. */
    public List<ConversationCost> conversations() {
        return conversations;
    }

    public Optional<ConversationCost> conversation(String id) {
        return conversations.stream()
                .filter(cost -> cost.conversation().id().equals(id))
                .findFirst();
    }

    public KindCosts byKind() {
        return byKind;
    }

    /** For each of {@link #CONTEXT_SIZES}, and then the rest. Totals, whose calls' sizes are unknown, are left out. */
    public List<KindCosts> bySize() {
        return List.of(bySize);
    }

    /** Dearest first. */
    public List<PartCost> byPart() {
        Map<Sum, Double> sums = new LinkedHashMap<>();
        blocks.forEach(cost -> sums.merge(new Sum(cost.part(), cost.name(), 0), cost.dollars(), Double::sum));
        return sums.entrySet().stream()
                .map(sum -> new PartCost(sum.getKey().part, sum.getKey().name, sum.getValue()))
                .sorted(Comparator.comparingDouble(PartCost::dollars).reversed())
                .toList();
    }

    public double dollars(ContextPart part) {
        return blocks.stream()
                .filter(cost -> cost.part() == part)
                .mapToDouble(BlockCost::dollars)
                .sum();
    }

    /** Whether any call goes on from an earlier one. */
    public boolean hasConversations() {
        return conversations.stream()
                .anyMatch(cost -> cost.conversation().calls().size() > 1);
    }

    /** Whether the log holds any messages to divide the bill among. */
    public boolean hasMessages() {
        return blocks.stream().anyMatch(cost -> cost.block().isPresent());
    }

    private void charge(Conversation conversation, Conversation.Call call, List<Carried> prompt, BlockCost[] byNumber) {
        ReplayedCall replayed = replay.calls().get(call.place());
        Usage usage = replayed.usage();
        KindCosts kinds = count(replayed);
        double end = 0;
        double paid = 0;
        for (int i = 0; i < prompt.size(); i++) {
            Carried carried = prompt.get(i);
            if (byNumber[carried.number()] == null) {
                byNumber[carried.number()] = costOf(carried, conversation, call.place());
            }
            end += carried.tokens();
            double upTo = i == prompt.size() - 1 ? kinds.prompt() : kinds.upTo(end, usage);
            byNumber[carried.number()].charge(carried.tokens(), upTo - paid);
            paid = upTo;
        }
        sum(ContextPart.UNLOGGED, "", conversation).charge(0, kinds.prompt() - paid);
        double length = 0;
        for (Block block : call.reply()) {
            length += block.size().tokens();
        }
        if (length == 0) {
            sum(ContextPart.OUTPUT, "", conversation).charge(usage.output(), kinds.output());
        }
        for (Block block : length == 0 ? List.<Block>of() : call.reply()) {
            double share = block.size().tokens() / length;
            sum(
                            ContextPart.OUTPUT,
                            name(
                                    block,
                                    block.kind() == Block.Kind.TOOL_CALL
                                            ? block.gist().tool()
                                            : ""),
                            conversation)
                    .charge(usage.output() * share, kinds.output() * share);
        }
    }

    private void chargeUnseen(ReplayedCall call) {
        KindCosts kinds = count(call);
        sum(ContextPart.UNLOGGED, "", null).charge(0, kinds.prompt());
        sum(ContextPart.OUTPUT, "", null).charge(call.usage().output(), kinds.output());
    }

    private KindCosts count(ReplayedCall call) {
        KindCosts kinds = KindCosts.of(call);
        byKind = byKind.plus(kinds);
        if (!call.logged().isTotals()) {
            int size = 0;
            while (size < CONTEXT_SIZES.size() && call.usage().prompt() >= CONTEXT_SIZES.get(size)) {
                size++;
            }
            bySize[size] = bySize[size].plus(kinds);
        }
        return kinds;
    }

    /** A block that many conversations carry, such as a system prompt, is one block. */
    private BlockCost costOf(Carried carried, Conversation conversation, int place) {
        Block block = carried.block();
        if (block == null) {
            return sum(
                    carried.part(), carried.part() == ContextPart.SYSTEM ? BlockCost.HIDDEN_PREFIX : "", conversation);
        }
        return costs.computeIfAbsent(
                block.content(),
                absent -> new BlockCost(
                        carried.part(), name(block, carried.tool()), carried.subject(), block, conversation, place));
    }

    private BlockCost sum(ContextPart part, String name, @Nullable Conversation conversation) {
        Conversation own = conversation == null || conversation.calls().size() == 1 ? null : conversation;
        int place = own == null ? -1 : own.calls().get(0).place();
        return costs.computeIfAbsent(
                new Sum(part, name, place), absent -> new BlockCost(part, name, "", null, own, Math.max(0, place)));
    }

    private static String name(Block block, String tool) {
        return !tool.isEmpty()
                ? tool
                : switch (block.kind()) {
                    case TEXT -> "text";
                    case THINKING -> "thinking";
                    case MEDIA -> "media";
                    case OUTPUT_FORMAT -> "output format";
                    case TOOL, TOOL_CALL, TOOL_RESULT -> "unnamed tool";
                };
    }
}
