package dev.capc.policy.tools;

import dev.capc.conversation.Request;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Rung;
import dev.capc.policy.Spec;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Deferral;
import dev.capc.provider.dialect.DeferredTools;
import dev.capc.tools.Loadout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps some tools loaded and lets the model search for the rest. A tool that it does not know stays loaded. */
public final class DeferTools implements Policy {
    public static final PolicyKind KIND = new PolicyKind(
            "defer",
            "Defer the tools that are seldom used",
            Rung.DEFERRED,
            Risk.TASKS,
            List.of(),
            List.of(),
            (spec, saved) -> new DeferTools(saved.as(Choice.class).orElse(Choice.NONE)));

    private final Choice choice;
    private final DeferredTools deferring;

    /**
     * @param loaded how many tools stay
     * @param extraCalls the searches that the average task is forecast to make
     */
    public record Choice(Deferral deferral, Deferral.Directory directory, int loaded, double extraCalls) {
        static final Choice NONE = new Choice(Deferral.REFERENCES, Deferral.Directory.EMPTY, 0, 0);

        public int deferred() {
            return directory.groups().stream()
                    .mapToInt(group -> group.tools().size())
                    .sum();
        }
    }

    private DeferTools(Choice choice) {
        this.choice = choice;
        deferring = new DeferredTools(choice.deferral, choice.directory, choice.deferral.search());
    }

    public static DeferTools of(Loadout loadout) {
        Deferral deferral = loadout.plan().deferral();
        return new DeferTools(new Choice(
                deferral,
                loadout.directory(deferral),
                loadout.split().loaded(),
                loadout.split().extraCalls()));
    }

    public Choice choice() {
        return choice;
    }

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND);
    }

    @Override
    public Record learned() {
        return choice;
    }

    /** Where the provider cannot search, the sender must answer the model's searches itself. */
    @Override
    public boolean rewritesRequests() {
        return choice.deferral.isProviders();
    }

    @Override
    public Call apply(Call call) {
        return call.edit(request -> canDefer(request, call.model()) ? deferring.apply(request, call.model()) : request);
    }

    /** A tool that the model is forced to call must stay where it can see it. */
    private boolean canDefer(Request request, Model model) {
        return !request.settings().forcesTool()
                && (rewritesRequests()
                        ? Deferral.of(model, request.api()) == choice.deferral
                        : request.source() == null);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DeferTools policy && choice.equals(policy.choice);
    }

    @Override
    public int hashCode() {
        return choice.hashCode();
    }
}
