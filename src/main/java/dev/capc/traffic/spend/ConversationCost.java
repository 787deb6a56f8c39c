package dev.capc.traffic.spend;

import dev.capc.conversation.Conversation;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import java.util.List;

/** @param peakTokens of its largest prompt */
public record ConversationCost(Conversation conversation, Spend spend, double peakTokens) {
    static ConversationCost of(Conversation conversation, Replay replay) {
        List<ReplayedCall> calls = conversation.calls().stream()
                .map(call -> replay.calls().get(call.place()))
                .toList();
        return new ConversationCost(
                conversation,
                calls.stream().map(Spend::of).reduce(Spend.NONE, Spend::plus),
                calls.stream().mapToDouble(call -> call.usage().prompt()).max().orElse(0));
    }
}
