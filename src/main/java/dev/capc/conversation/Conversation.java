package dev.capc.conversation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Calls in order, each with the blocks that it added and its reply. A block is held once, however many calls carry it.
 *
 * @param blockCount how many numbers its blocks have
 */
public record Conversation(String id, Agent agent, List<Call> calls, int blockCount) {
    /** How a call's prompt stands to the one before. */
    public enum Change {
        GREW,
        /** An earlier message was changed or dropped, and later ones were kept. */
        EDITED,
        COMPACTED,
        REWOUND
    }

    /**
     * @param place among the calls of its log
     * @param kept how many leading blocks of the call before are in its prompt
     * @param added the rest of its prompt
     */
    public record Call(int place, int kept, List<Carried> added, List<Block> reply, Change change) {}

    /** Of the conversation that started this one as a sub-agent; otherwise empty. */
    public String parent() {
        return agent == Agent.CLAUDE_CODE ? id.substring(0, Math.max(0, id.lastIndexOf('/'))) : "";
    }

    /** False when the log holds only its usage. */
    public boolean hasMessages() {
        return calls.stream().flatMap(call -> call.added.stream()).anyMatch(carried -> carried.block() != null);
    }

    /** Each call with its whole prompt. The list is reused, so it must not be kept. */
    public void forEachPrompt(BiConsumer<Call, List<Carried>> visit) {
        List<Carried> prompt = new ArrayList<>();
        for (Call call : calls) {
            prompt.subList(call.kept, prompt.size()).clear();
            prompt.addAll(call.added);
            visit.accept(call, prompt);
        }
    }
}
