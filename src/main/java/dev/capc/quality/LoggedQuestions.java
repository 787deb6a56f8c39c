package dev.capc.quality;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.log.LoggedCall;
import java.util.List;
import java.util.Optional;

/** What users asked in a log's calls. Repeats stay, since they show what is asked most. */
public final class LoggedQuestions {
    /** A longer message has text pasted above its question, as a lookup's requests do. */
    private static final int LONGEST_QUESTION = 600;

    private LoggedQuestions() {}

    public static List<Question> in(List<LoggedCall> calls) {
        return calls.stream()
                .filter(call -> call.status() != LoggedCall.Status.FAILED)
                .flatMap(call -> Optional.ofNullable(call.prompt()).flatMap(LoggedQuestions::asked).stream())
                .map(Question::unanswered)
                .toList();
    }

    /** A call that ends with a tool's result goes on with a question that an earlier call asked. */
    private static Optional<String> asked(Request prompt) {
        for (int i = prompt.blocks().size() - 1; i >= 0; i--) {
            Block block = prompt.blocks().get(i);
            if (!block.role().equals("user") || block.kind() == Block.Kind.TOOL_RESULT) {
                break;
            }
            if (block.kind() == Block.Kind.TEXT
                    && block.whole()
                    && !block.text().isBlank()) {
                String text = block.text().strip();
                int paragraph = text.length() > LONGEST_QUESTION ? text.lastIndexOf("\n\n") + 1 : 0;
                return Optional.of(text.substring(Math.max(paragraph, text.length() - LONGEST_QUESTION))
                        .strip());
            }
        }
        return Optional.empty();
    }
}
