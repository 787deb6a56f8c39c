package dev.capc.replay.resend;

import dev.capc.conversation.Conversation;
import dev.capc.policy.Call;
import dev.capc.policy.context.Needs;
import dev.capc.policy.context.Rehearsal;
import dev.capc.pricing.Usage;
import dev.capc.replay.Replay;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Rehearses those of a log's conversations that a context policy edits. */
final class Rehearsals {
    private final Replay replay;
    private final Map<Integer, Needs> needs = new ConcurrentHashMap<>();

    private final boolean historyEdited;

    Rehearsals(Replay replay) {
        this.replay = replay;
        historyEdited = replay.hasPrompts()
                && replay.conversations().stream()
                        .flatMap(conversation -> conversation.calls().stream())
                        .anyMatch(call -> call.change() == Conversation.Change.EDITED);
    }

    /**
     * By the place of each call; null for those that no policy edits.
     *
     * @param usages of the calls without their edits
     * @param withLosses whether what is lost is read again, and paid for
     */
    Rehearsal.@Nullable After[] of(List<Call> sent, List<Usage> usages, boolean withLosses) {
        Rehearsal.@Nullable After[] after = new Rehearsal.After[sent.size()];
        if (sent.stream().allMatch(call -> call.edits().isEmpty())) {
            return after;
        }
        // An earlier policy may have put back what the log's own client took out.
        List<Conversation> conversations = historyEdited
                ? replay.conversations(
                        place -> sent.get(place).request(),
                        place -> usages.get(place).prompt())
                : replay.conversations();
        conversations.parallelStream()
                .filter(conversation -> conversation.calls().size() > 1
                        && conversation.calls().stream()
                                .anyMatch(
                                        call -> !sent.get(call.place()).edits().isEmpty()))
                .forEach(conversation -> {
                    Needs needed = !withLosses
                            ? Needs.NONE
                            : historyEdited
                                    ? Needs.of(conversation)
                                    : needs.computeIfAbsent(
                                            conversation.calls().get(0).place(), first -> Needs.of(conversation));
                    for (Rehearsal.After call : Rehearsal.of(
                            conversation,
                            needed,
                            place -> new Rehearsal.Before(
                                    replay.calls().get(place).model(),
                                    replay.calls().get(place).clock(),
                                    usages.get(place),
                                    sent.get(place).edits()))) {
                        after[call.place()] = call;
                    }
                });
        return after;
    }
}
