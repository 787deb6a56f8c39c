package dev.capc.policy.context;

import dev.capc.conversation.Block;
import dev.capc.conversation.Carried;
import dev.capc.conversation.ContextPart;
import dev.capc.conversation.Conversation;
import dev.capc.conversation.Gist;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** For each call of a conversation, the lines and names that its tool calls copied from earlier blocks. */
public final class Needs {
    /** @param depth how far into its text it first shows the line or name, from 0 to 1 */
    record Holder(Carried block, double depth) {}

    /** @param holders those in the logged prompt, oldest first */
    record Need(String text, String tool, List<Holder> holders) {}

    /** For pricing a policy before its losses. */
    public static final Needs NONE = new Needs(List.of());

    private final List<List<Need>> byCall;

    private Needs(List<List<Need>> byCall) {
        this.byCall = byCall;
    }

    List<Need> ofCall(int index) {
        return index < byCall.size() ? byCall.get(index) : List.of();
    }

    /** What the user or the system prompt gave is left out, and so is what no block held. */
    public static Needs of(Conversation conversation) {
        Map<Integer, List<Holder>> holders = new HashMap<>();
        conversation.calls().stream()
                .flatMap(Needs::toolCalls)
                .flatMap(gist -> gist.needs().stream())
                .forEach(need -> holders.putIfAbsent(need.hash(), new ArrayList<>(2)));
        int[] lastSent = new int[conversation.blockCount()];
        List<List<Need>> needs = new ArrayList<>();
        conversation.forEachPrompt((call, prompt) -> {
            int now = needs.size() + 1;
            for (Carried carried : prompt) {
                if (lastSent[carried.number()] == 0 && !holders.isEmpty()) {
                    index(carried, holders);
                }
                lastSent[carried.number()] = now;
            }
            List<Need> own = new ArrayList<>(0);
            toolCalls(call)
                    .forEach(gist -> gist.needs().forEach(need -> {
                        List<Holder> present = holders.getOrDefault(need.hash(), List.of()).stream()
                                .filter(holder -> lastSent[holder.block.number()] == now)
                                .toList();
                        if (!present.isEmpty()
                                && present.stream()
                                        .noneMatch(holder -> holder.block.part().isPrefix()
                                                || holder.block.part() == ContextPart.USER)) {
                            own.add(new Need(need.text(), gist.tool(), present));
                        }
                    }));
            needs.add(own);
        });
        return new Needs(needs);
    }

    private static Stream<Gist> toolCalls(Conversation.Call call) {
        return call.reply().stream()
                .filter(block -> block.kind() == Block.Kind.TOOL_CALL)
                .map(Block::gist);
    }

    private static void index(Carried carried, Map<Integer, List<Holder>> holders) {
        Block block = carried.block();
        Gist gist = block == null ? null : block.gist();
        for (int i = 0; gist != null && i < gist.shownCount(); i++) {
            List<Holder> found = holders.get(gist.shown(i));
            if (found != null
                    && (found.isEmpty() || found.get(found.size() - 1).block.number() != carried.number())) {
                found.add(new Holder(carried, gist.depth(i)));
            }
        }
    }
}
