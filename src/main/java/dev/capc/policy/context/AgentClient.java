package dev.capc.policy.context;

import dev.capc.conversation.Agent;
import dev.capc.conversation.Api;
import dev.capc.conversation.Request;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import org.jspecify.annotations.Nullable;

/**
 * What sends a conversation, as far as that decides which policies it can follow.
 *
 * @param api null when the log holds no request bodies
 */
public record AgentClient(Agent agent, @Nullable Api api, Model model) {
    static AgentClient sending(Request request, Model model) {
        return new AgentClient(Agent.OWN_CODE, request.api(), model);
    }

    boolean writesRequests() {
        return agent == Agent.OWN_CODE;
    }

    /** Whether its own code may change a message that has been sent. */
    boolean canEditHistory() {
        return writesRequests() && !model.requests().refuses().contains("editedHistory");
    }

    boolean callsAnthropic() {
        return writesRequests() && api == Api.ANTHROPIC_MESSAGES && model.provider() == Provider.ANTHROPIC;
    }

    boolean callsOpenAiResponses() {
        return writesRequests() && api == Api.OPENAI_RESPONSES && model.provider() == Provider.OPENAI;
    }
}
