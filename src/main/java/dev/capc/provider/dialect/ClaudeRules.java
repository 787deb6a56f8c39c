package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.pricing.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The settings that some Claude models refuse, whichever API carries them. */
final class ClaudeRules {
    private ClaudeRules() {}

    /** @param settings the body's settings, as the Messages API spells them */
    static List<String> check(Request request, JsonNode settings, Model model) {
        Set<String> refused = model.requests().refuses();
        List<String> found = new ArrayList<>();
        for (String name : List.of("temperature", "top_p", "top_k")) {
            boolean usual = name.equals("temperature") && settings.path(name).asDouble() == 1;
            if (refused.contains("sampling") && settings.hasNonNull(name) && !usual) {
                found.add("a set " + name);
            }
        }
        List<Block> messages = request.blocks(Block.Part.MESSAGES);
        if (refused.contains("prefill")
                && !messages.isEmpty()
                && messages.get(messages.size() - 1).role().equals("assistant")) {
            found.add("a conversation that ends with the assistant's turn");
        }
        if (refused.contains("thinkingBudget") && request.settings().thinks()) {
            found.add("thinking of type \"enabled\"");
        }
        if (refused.contains("noThinking")
                && settings.at("/thinking/type").asText().equals("disabled")) {
            found.add("thinking of type \"disabled\"");
        }
        if (refused.contains("forcedTool") && request.settings().forcesTool()) {
            found.add("a forced tool choice");
        }
        return found.stream().map(what -> model.id() + " refuses " + what + ".").toList();
    }
}
