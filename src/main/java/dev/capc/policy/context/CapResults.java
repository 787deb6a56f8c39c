package dev.capc.policy.context;

import dev.capc.conversation.Agent;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Spec;
import dev.capc.pricing.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts each result to a size before it is first sent, so that nothing cached ever changes.
 *
 * @param tool the only one whose results are cut; empty for all
 */
public record CapResults(long tokens, String tool) implements ContextPolicy {
    public static final PolicyKind KIND = ContextPolicy.kind(
            "cap",
            "Cut long results",
            List.of("tokens", "tool"),
            spec -> new CapResults((long) spec.number("tokens", 1, MOST_TOKENS), spec.text("tool", "")));

    /** These agents' limits hold for their shells, and are in characters. */
    static final Map<Agent, String> SHELLS = Map.of(Agent.CLAUDE_CODE, "Bash", Agent.GEMINI_CLI, "run_shell_command");

    /** About that of a command's output. */
    private static final int CHARACTERS_PER_TOKEN = 3;

    private static final long CLAUDE_CODE_LEAST = 4000;
    private static final long CLAUDE_CODE_MOST = 128_000;
    private static final String CUT = "\n[cut]";

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        Spec spec = Spec.of(KIND).with("tokens", (double) tokens);
        return tool.isEmpty() ? spec : spec.with("tool", tool);
    }

    @Override
    public void edit(EditedContext context) {
        context.capNewResults((double) tokens, this::covers);
    }

    private boolean covers(String name) {
        return tool.isEmpty() || tool.equals(name);
    }

    @Override
    public List<Setting> settings(AgentClient client) {
        long characters = tokens * CHARACTERS_PER_TOKEN;
        if (!client.writesRequests() && !tool.equals(SHELLS.getOrDefault(client.agent(), ""))) {
            return List.of();
        }
        return switch (client.agent()) {
            case CLAUDE_CODE ->
                characters >= CLAUDE_CODE_LEAST && characters <= CLAUDE_CODE_MOST
                        ? List.of(Setting.json(Setting.Place.CLAUDE_CODE, "", "bashOutputMaxChars", characters))
                        : List.of();
            case CODEX -> List.of(new Setting(Setting.Place.CODEX, "tool_output_token_limit = " + tokens));
            case GEMINI_CLI ->
                List.of(Setting.json(Setting.Place.GEMINI_CLI, "tools", "truncateToolOutputThreshold", characters));
            case PI, MINI_SWE_AGENT -> List.of();
            case OWN_CODE -> List.of(Setting.BY_HAND);
        };
    }

    /** A result is cut in the same place on every call, so the history stays the same. */
    @Override
    public Request rewrite(Request request, Model model) {
        Map<String, String> tools = new HashMap<>();
        request.blocks().stream()
                .filter(block -> block.kind() == Block.Kind.TOOL_CALL)
                .forEach(call -> tools.put(call.callId(), call.gist().tool()));
        return request.map(block -> block.kind() == Block.Kind.TOOL_RESULT
                        && !block.fromModel()
                        && covers(tools.getOrDefault(block.callId(), block.callId()))
                ? cut(block, model)
                : block);
    }

    private Block cut(Block result, Model model) {
        String text = result.text();
        int size = model.tokenizer().scale(result.size().tokens());
        if (size <= tokens) {
            return result;
        }
        int end = (int) (text.length() * tokens / size);
        return result.withText(text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + CUT);
    }
}
