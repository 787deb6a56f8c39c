package dev.capc.workspace.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.advice.Evidence;
import dev.capc.advice.KnownPrompt;
import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Rung;
import dev.capc.policy.Spec;
import dev.capc.policy.registry.Policies;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plan. Each step names its policies by their places in one list. */
public record StoredPlan(
        String name,
        String model,
        Plan.Basis basis,
        Plan.Today today,
        double calls,
        double qualityFloor,
        List<StoredStep> steps,
        List<StoredPolicy> policies,
        List<StoredPrompt> prompts) {
    /** @param cost null when the calls could not be sent; so too {@code costPerMonth}, or when they have no times */
    record StoredStep(
            String name,
            List<Integer> policies,
            @Nullable Double cost,
            @Nullable Double costPerMonth,
            @Nullable Evidence evidence) {}

    record StoredPolicy(String spec, @Nullable JsonNode learned) {}

    record StoredPrompt(int number, String model, List<String> phrases) {}

    public static StoredPlan of(Plan plan) {
        List<Step> steps = plan.steps().stream().filter(Step::advised).toList();
        List<Policy> policies = steps.stream()
                .flatMap(step -> step.policies().stream())
                .distinct()
                .toList();
        return new StoredPlan(
                plan.name(),
                plan.model(),
                plan.basis(),
                plan.today(),
                plan.calls(),
                plan.qualityFloor(),
                steps.stream()
                        .map(step -> new StoredStep(
                                step.rung().key(),
                                step.policies().stream().map(policies::indexOf).toList(),
                                known(step.cost()),
                                known(step.costPerMonth()),
                                step.evidence()))
                        .toList(),
                policies.stream()
                        .map(policy -> new StoredPolicy(
                                policy.spec().toString(),
                                Optional.ofNullable(policy.learned())
                                        .map(Json.MAPPER::<JsonNode>valueToTree)
                                        .orElse(null)))
                        .toList(),
                plan.prompts().get().stream()
                        .map(prompt -> new StoredPrompt(prompt.number(), prompt.model(), prompt.phrases()))
                        .toList());
    }

    private static @Nullable Double known(double dollars) {
        return Double.isNaN(dollars) ? null : dollars;
    }

    public Plan toDomain() {
        List<Policy> made = policies.stream().map(StoredPlan::policy).toList();
        List<KnownPrompt> known = prompts.stream()
                .map(prompt -> new KnownPrompt(prompt.number, prompt.model, prompt.phrases))
                .toList();
        InputException.requireRange("The number of steps", steps.size(), 1, Rung.values().length);
        return new Plan(
                name,
                model,
                basis,
                today,
                calls,
                qualityFloor,
                steps.stream().map(step -> step(step, made)).toList(),
                () -> known);
    }

    private static Step step(StoredStep step, List<Policy> made) {
        step.policies.forEach(place -> InputException.requireRange("A step's policy", place, 0, made.size() - 1));
        Rung rung = Stream.of(Rung.values())
                .filter(known -> known.key().equals(step.name))
                .findFirst()
                .orElseThrow(() -> new InputException("it has an unknown step, \"" + step.name + "\""));
        return new Step(
                rung,
                step.policies.stream().map(made::get).toList(),
                Objects.requireNonNullElse(step.cost, Double.NaN),
                Objects.requireNonNullElse(step.costPerMonth, Double.NaN),
                Step.Verdict.ADVISED,
                step.evidence);
    }

    private static Policy policy(StoredPolicy stored) {
        return Policies.ALL.make(Spec.parse(stored.spec), new PolicyKind.Saved() {
            @Override
            public <T extends Record> Optional<T> as(Class<T> type) {
                Optional<T> learned = Optional.ofNullable(stored.learned)
                        .filter(JsonNode::isObject)
                        .map(json -> Json.bind("the policy " + stored.spec, json, type));
                learned.flatMap(RequiredFields::firstMissing).ifPresent(field -> {
                    throw new InputException("the policy " + stored.spec + " lacks " + field);
                });
                return learned;
            }
        });
    }
}
