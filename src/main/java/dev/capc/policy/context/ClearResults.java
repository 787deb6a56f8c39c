package dev.capc.policy.context;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Request;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Spec;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.support.io.Json;
import java.util.List;

/** Clears all but the last results when the prompt is past a size and enough would go. What is cleared stays so. */
public record ClearResults(long trigger, int keep, long least) implements ContextPolicy {
    public static final PolicyKind KIND = ContextPolicy.kind(
            "clear",
            "Clear old results past a size",
            List.of("trigger", "keep", "least"),
            spec -> new ClearResults(
                    (long) spec.number("trigger", 1, MOST_TOKENS, 100_000),
                    (int) spec.number("keep", 0, MOST_RESULTS, 3),
                    (long) spec.number("least", 0, MOST_TOKENS, 0)));

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        Spec spec = Spec.of(KIND).with("trigger", (double) trigger).with("keep", keep);
        return least == 0 ? spec : spec.with("least", (double) least);
    }

    @Override
    public void edit(EditedContext context) {
        if (context.tokens() > trigger) {
            context.clearResults(keep, (double) least);
        }
    }

    @Override
    public List<Setting> settings(AgentClient client) {
        if (!client.callsAnthropic()) {
            return client.canEditHistory() ? List.of(Setting.BY_HAND) : List.of();
        }
        ObjectNode edit = Json.object().put("type", "clear_tool_uses_20250919");
        edit.putObject("trigger").put("type", "input_tokens").put("value", trigger);
        edit.putObject("keep").put("type", "tool_uses").put("value", keep);
        if (least > 0) {
            edit.putObject("clear_at_least").put("type", "input_tokens").put("value", least);
        }
        return Setting.anthropic(edit, "context-management-2025-06-27", client.model());
    }

    @Override
    public boolean rewritesRequestsTo(Model model) {
        return model.provider() == Provider.ANTHROPIC;
    }

    @Override
    public Request rewrite(Request request, Model model) {
        return Setting.applied(settings(AgentClient.sending(request, model)), request);
    }
}
