package dev.capc.policy.context;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Request;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Spec;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.List;

/**
 * Past a size, one more call writes a summary, which replaces all between the system prompt and the newest turn.
 *
 * @param reread tokens that the agent keeps or reads again beside the summary
 */
public record Compact(long trigger, long summary, long reread) implements ContextPolicy {
    public static final PolicyKind KIND = ContextPolicy.kind(
            "compact",
            "Compact past a size",
            List.of("trigger", "summary", "reread"),
            spec -> new Compact(
                    (long) spec.number("trigger", 1, MOST_TOKENS),
                    (long) spec.number("summary", 1, MOST_TOKENS, 4000),
                    (long) spec.number("reread", 0, MOST_TOKENS, 0)));

    /** Claude Code compacts this far short of its window, to leave room for the summary. */
    private static final long CLAUDE_CODE_ROOM = 33_000;

    private static final long CLAUDE_CODE_LEAST = 100_000;
    private static final long ANTHROPIC_LEAST = 50_000;

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        Spec spec = Spec.of(KIND).with("trigger", (double) trigger).with("summary", (double) summary);
        return reread == 0 ? spec : spec.with("reread", (double) reread);
    }

    @Override
    public void edit(EditedContext context) {
        if (context.tokens() > trigger) {
            context.compact((double) summary, (double) reread);
        }
    }

    @Override
    public List<Setting> settings(AgentClient client) {
        int window = client.model().contextWindow();
        long withRoom = trigger + CLAUDE_CODE_ROOM;
        return switch (client.agent()) {
            case CLAUDE_CODE ->
                withRoom >= CLAUDE_CODE_LEAST && withRoom <= window
                        ? List.of(Setting.json(Setting.Place.CLAUDE_CODE, "", "autoCompactWindow", withRoom))
                        : List.of();
            case CODEX -> List.of(new Setting(Setting.Place.CODEX, "model_auto_compact_token_limit = " + trigger));
            case GEMINI_CLI ->
                trigger < window
                        ? List.of(Setting.json(
                                Setting.Place.GEMINI_CLI,
                                "model",
                                "compressionThreshold",
                                Math.round(1000.0 * trigger / window) / 1000.0))
                        : List.of();
            case PI ->
                trigger < window
                        ? List.of(Setting.json(Setting.Place.PI, "compaction", "reserveTokens", window - trigger))
                        : List.of();
            case MINI_SWE_AGENT -> List.of();
            case OWN_CODE -> inOwnCode(client);
        };
    }

    private List<Setting> inOwnCode(AgentClient client) {
        if (client.callsAnthropic() && anthropicCompacts(client.model())) {
            ObjectNode edit = Json.object().put("type", "compact_20260112");
            edit.putObject("trigger").put("type", "input_tokens").put("value", trigger);
            return Setting.anthropic(edit, "compact-2026-01-12", client.model());
        }
        List<Setting> settings = new ArrayList<>();
        if (client.callsOpenAiResponses()) {
            ObjectNode body = Json.object();
            body.putArray("context_management")
                    .addObject()
                    .put("type", "compaction")
                    .put("compact_threshold", trigger);
            settings.add(new Setting(Setting.Place.REQUEST_BODY, body.toString()));
        }
        if (client.canEditHistory()) {
            settings.add(new Setting(
                    Setting.Place.LANGCHAIN,
                    "SummarizationMiddleware(model, trigger=(\"tokens\", " + trigger + "), keep=(\"messages\", 2))"));
        }
        return settings;
    }

    private boolean anthropicCompacts(Model model) {
        return model.requests().quirks().contains("compacts") && trigger >= ANTHROPIC_LEAST;
    }

    @Override
    public boolean rewritesRequestsTo(Model model) {
        return model.provider() == Provider.OPENAI || anthropicCompacts(model);
    }

    @Override
    public Request rewrite(Request request, Model model) {
        return Setting.applied(settings(AgentClient.sending(request, model)), request);
    }
}
