package dev.capc.advice;

import dev.capc.conversation.Request;
import dev.capc.policy.Call;
import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.text.Compress;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A plan as it is applied to requests that it has not seen, one at a time. Safe for many threads. */
public final class PlanInUse {
    /** With fewer of its phrases left, a prompt has been rewritten since the plan was made. */
    private static final double UNCHANGED = 0.9;

    private final Plan plan;
    private final List<KnownPrompt> prompts;
    private final List<Policy> applied;

    /** @param drifted whether the prompt is no longer quite the one that was planned */
    public record Applied(Request sent, boolean drifted) {}

    public PlanInUse(Plan plan, Catalogue catalogue) {
        this.plan = plan;
        prompts = plan.prompts().get();
        Model model = catalogue.require(plan.model());
        applied = plan.policies().stream()
                .filter(policy -> policy.rewritesRequestsTo(model))
                .toList();
    }

    public Plan plan() {
        return plan;
    }

    /** The policies that can be applied to a request on its way. */
    public List<Policy> applied() {
        return applied;
    }

    /** Those that need a change to the application. */
    public List<Policy> leftOut() {
        return plan.policies().stream()
                .filter(policy -> !applied.contains(policy))
                .toList();
    }

    /** Empty when the plan was not made for this prompt on this model. */
    public Optional<KnownPrompt> promptOf(Request request, Model model) {
        if (prompts.isEmpty()) {
            return Optional.of(new KnownPrompt(0, plan.model(), List.of()))
                    .filter(any -> any.model().equals(model.id()));
        }
        return prompts.stream()
                .filter(prompt -> prompt.model().equals(model.id()))
                .map(prompt -> Map.entry(prompt, prompt.likeness(request)))
                .filter(found -> found.getValue() >= KnownPrompt.SAME_PROMPT)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    public Applied apply(KnownPrompt prompt, Request request, Model model) {
        Call call = Call.of(request, model, prompt.number());
        boolean drifted = !prompt.phrases().isEmpty() && prompt.likeness(request) < UNCHANGED;
        for (Policy policy : applied) {
            Call changed = policy.apply(call);
            drifted |= seeksText(policy, prompt) && changed.equals(call);
            call = changed;
        }
        return new Applied(call.sent(), drifted);
    }

    /** Such a policy changes nothing once a single word of its text has been edited. */
    private static boolean seeksText(Policy policy, KnownPrompt prompt) {
        return Limited.inside(policy) instanceof Compress compress
                && compress.document() != null
                && (!(policy instanceof Limited limited)
                        || limited.prompt() == 0
                        || limited.prompt() == prompt.number());
    }
}
