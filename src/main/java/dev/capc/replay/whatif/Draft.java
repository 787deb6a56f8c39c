package dev.capc.replay.whatif;

import dev.capc.conversation.Request;
import dev.capc.replay.ReplayedCall;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A call as an alternative would send it.
 *
 * @param prompt null when the log does not hold it
 * @param movedTokens taken out of the prompt's blocks, and sent plain after its last breakpoint
 * @param waits whether the call waits for the answer of one that is writing its entry
 */
public record Draft(@Nullable Request prompt, double movedTokens, boolean waits) {
    private static final Draft WITHOUT_PROMPT = new Draft(null, 0, false);

    public static List<Draft> asLogged(List<ReplayedCall> calls) {
        return calls.stream()
                .map(call -> call.prompt() == null ? WITHOUT_PROMPT : new Draft(call.prompt(), 0, false))
                .toList();
    }

    public Draft edit(UnaryOperator<Request> change) {
        return prompt == null ? this : new Draft(change.apply(prompt), movedTokens, waits);
    }

    public Request requirePrompt() {
        return Objects.requireNonNull(prompt);
    }
}
