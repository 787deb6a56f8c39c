package dev.capc.policy.context;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Spec;
import dev.capc.pricing.Model;
import dev.capc.provider.TokenEstimator;
import java.util.ArrayList;
import java.util.List;

/** On every call past a size, clears all but the last results. Each call then edits what the one before it cached. */
public record SlidingWindow(int keep, long trigger) implements ContextPolicy {
    public static final PolicyKind KIND = ContextPolicy.kind(
            "window",
            "Clear old results on every call",
            List.of("keep", "trigger"),
            spec -> new SlidingWindow(
                    (int) spec.number("keep", 0, MOST_RESULTS), (long) spec.number("trigger", 0, MOST_TOKENS, 0)));

    private static final String PLACEHOLDER = "[cleared]";

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        Spec spec = Spec.of(KIND).with("keep", keep);
        return trigger == 0 ? spec : spec.with("trigger", (double) trigger);
    }

    /** Such clients edit a fresh copy each time, so it is the unedited prompt that is past the trigger. */
    @Override
    public void edit(EditedContext context) {
        if (context.loggedTokens() > trigger) {
            context.clearResults(keep, 0);
        }
    }

    @Override
    public List<Setting> settings(AgentClient client) {
        return client.canEditHistory()
                ? List.of(new Setting(
                        Setting.Place.LANGCHAIN,
                        "ContextEditingMiddleware(edits=[ClearToolUsesEdit(trigger=" + trigger + ", keep=" + keep
                                + ")])"))
                : List.of();
    }

    @Override
    public Request rewrite(Request request, Model model) {
        if (!AgentClient.sending(request, model).canEditHistory()
                || (trigger > 0 && TokenEstimator.total(request, model) <= trigger)) {
            return request;
        }
        List<Block> blocks = new ArrayList<>(request.blocks());
        boolean seen = false;
        for (int i = blocks.size() - 1, later = 0; i >= 0; i--) {
            seen |= blocks.get(i).fromModel();
            if (blocks.get(i).kind() == Block.Kind.TOOL_RESULT
                    && !blocks.get(i).fromModel()
                    && later++ >= keep
                    && seen) {
                blocks.set(i, blocks.get(i).withText(PLACEHOLDER));
            }
        }
        return request.withBlocks(blocks);
    }
}
