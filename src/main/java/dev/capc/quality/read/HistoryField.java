package dev.capc.quality.read;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.quality.ChatTurn;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Reads the {@code history} of a question: earlier {@code {role, content}} turns. */
final class HistoryField {
    private HistoryField() {}
    /** System messages and tools' results are no part of what was said. */
    static List<ChatTurn> of(QuestionRow row) {
        List<ChatTurn> turns = new ArrayList<>();
        for (String written : row.values(QuestionRow.HISTORY)
                .filter(value -> !value.isBlank())
                .toList()) {
            JsonNode history = Json.parse(row.place() + ", history", written);
            if (!history.isArray()
                    || !history.valueStream().allMatch(turn -> turn.path("role").isTextual())) {
                throw new InputException(
                        row.place(), "its history must be a list of turns, each with a \"role\" and \"content\"");
            }
            for (JsonNode turn : history) {
                String role = turn.path("role").asText().toLowerCase(Locale.ROOT);
                boolean byUser = role.matches("user|human|customer");
                if (byUser || role.matches("assistant|model|ai|bot|agent")) {
                    turns.add(new ChatTurn(
                            byUser,
                            QuestionRow.strings(turn.has("parts") ? turn.path("parts") : turn.path("content"))
                                    .collect(Collectors.joining("\n\n"))));
                }
            }
        }
        return turns;
    }
}
