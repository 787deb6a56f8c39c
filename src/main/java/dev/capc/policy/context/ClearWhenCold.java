package dev.capc.policy.context;

import dev.capc.conversation.Request;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Spec;
import dev.capc.pricing.Model;
import java.util.List;

/** Clears all but the last results after a pause, when the prompt has to be written to the cache again anyway. */
public record ClearWhenCold(int keep) implements ContextPolicy {
    public static final PolicyKind KIND = ContextPolicy.kind(
            "clear-cold",
            "Clear old results after a pause",
            List.of("keep"),
            spec -> new ClearWhenCold((int) spec.number("keep", 0, MOST_RESULTS, 3)));

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND).with("keep", keep);
    }

    @Override
    public void edit(EditedContext context) {
        if (context.isCold()) {
            context.clearResults(keep, 0);
        }
    }

    @Override
    public List<Setting> settings(AgentClient client) {
        return client.canEditHistory() ? List.of(Setting.BY_HAND) : List.of();
    }

    /** One request shows neither when the last was sent, nor what was cleared then. */
    @Override
    public boolean rewritesRequests() {
        return false;
    }

    @Override
    public Request rewrite(Request request, Model model) {
        return request;
    }
}
