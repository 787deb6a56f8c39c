package dev.capc.traffic.spend;

import dev.capc.conversation.ContextPart;
import dev.capc.conversation.Conversation;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One conversation's context, call by call.
 *
 * @param subAgents that began while it ran, each by the index of the call before
 */
public record ContextCurve(Conversation conversation, List<Step> steps, Map<Integer, List<String>> subAgents) {
    /**
     * @param tokens in its prompt, by part
     * @param pause seconds since the call before, if that is longer than the model's shortest lifetime; otherwise 0
     */
    public record Step(ReplayedCall call, Map<ContextPart, Double> tokens, Conversation.Change change, double pause) {
        /** Whether it read much less than it could have. */
        public boolean missed() {
            return change != Conversation.Change.COMPACTED && call.tokensLost() > 0;
        }
    }

    public static ContextCurve of(Conversation conversation, Replay replay) {
        List<Step> steps = new ArrayList<>();
        conversation.forEachPrompt((call, prompt) -> {
            ReplayedCall replayed = replay.calls().get(call.place());
            Map<ContextPart, Double> tokens = new EnumMap<>(ContextPart.class);
            prompt.forEach(carried -> tokens.merge(carried.part(), carried.tokens(), Double::sum));
            double gap = steps.isEmpty()
                    ? 0
                    : replayed.clock() - steps.get(steps.size() - 1).call.clock();
            steps.add(new Step(
                    replayed,
                    tokens,
                    call.change(),
                    gap > replayed.model().cache().lifetimes().get(0).seconds() ? gap : 0));
        });
        int[] places =
                conversation.calls().stream().mapToInt(Conversation.Call::place).toArray();
        Map<Integer, List<String>> subAgents = replay.conversations().stream()
                .filter(other -> other.parent().equals(conversation.id()))
                .collect(Collectors.groupingBy(
                        other -> Math.max(
                                0,
                                -Arrays.binarySearch(
                                                places, other.calls().get(0).place())
                                        - 2),
                        TreeMap::new,
                        Collectors.mapping(Conversation::id, Collectors.toList())));
        return new ContextCurve(conversation, steps, subAgents);
    }
}
