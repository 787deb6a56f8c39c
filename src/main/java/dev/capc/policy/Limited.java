package dev.capc.policy;

import dev.capc.pricing.Model;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A policy for only some of the calls.
 *
 * @param prompt 0 for all prompts
 * @param model empty for all models
 * @param group one of {@link Call#groups}; empty for all
 */
public record Limited(Policy policy, int prompt, String model, String group) implements Policy {
    public static final String PROMPT = "prompt";
    public static final String MODEL = "on";

    public static final String GROUP = "in";
    public static final String SUB_AGENTS = "sub-agents";

    public static Policy of(Policy policy, int prompt, String model) {
        return of(policy, prompt, model, "");
    }

    public static Policy of(Policy policy, int prompt, String model, String group) {
        return prompt == 0 && model.isEmpty() && group.isEmpty() ? policy : new Limited(policy, prompt, model, group);
    }

    /** The policy itself, without its limits. */
    public static Policy inside(Policy policy) {
        return policy instanceof Limited limited ? limited.policy : policy;
    }

    public boolean covers(Call call) {
        return (group.isEmpty() || call.groups().contains(group))
                && (prompt == 0 || call.prompt() == prompt)
                && (model.isEmpty() || call.model().id().equals(model));
    }

    @Override
    public PolicyKind kind() {
        return policy.kind();
    }

    @Override
    public Spec spec() {
        Spec spec = prompt == 0 ? policy.spec() : policy.spec().with(PROMPT, prompt);
        spec = model.isEmpty() ? spec : spec.with(MODEL, model);
        return group.isEmpty() ? spec : spec.with(GROUP, group);
    }

    @Override
    public Call apply(Call call) {
        return covers(call) ? policy.apply(call) : call;
    }

    @Override
    public List<Call> apply(List<Call> calls) {
        Iterator<Call> changed =
                policy.apply(calls.stream().filter(this::covers).toList()).iterator();
        List<Call> all = new ArrayList<>(calls.size());
        calls.forEach(call -> all.add(covers(call) ? changed.next() : call));
        return all;
    }

    @Override
    public Policy learnFrom(List<Call> calls) {
        List<Call> own = calls.stream().filter(this::covers).toList();
        return own.isEmpty() ? this : new Limited(policy.learnFrom(own), prompt, model, group);
    }

    @Override
    public Map<String, String> headers(Call call) {
        return covers(call) ? policy.headers(call) : Map.of();
    }

    @Override
    public @Nullable Record learned() {
        return policy.learned();
    }

    @Override
    public boolean rewritesRequestsTo(Model target) {
        return policy.rewritesRequestsTo(target);
    }

    @Override
    public boolean rewritesRequests() {
        return policy.rewritesRequests();
    }
}
