package dev.capc.policy.caching;

import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Spec;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives every cache entry one lifetime. A model that lacks it gets its nearest. */
public record SetLifetime(String ttl) implements Policy {
    public static final PolicyKind KIND = PolicyKind.lossless(
            "lifetime",
            "Set the cache lifetime",
            Risk.NONE,
            List.of("ttl"),
            (spec, saved) -> new SetLifetime(spec.text("ttl")));
    public static final SetLifetime SHORTEST = new SetLifetime("1m");
    public static final SetLifetime LONGEST = new SetLifetime("9999h");

    public SetLifetime {
        CacheRules.seconds(ttl);
    }

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND).with("ttl", ttl);
    }

    public Lifetime on(Model model) {
        return model.cache().lifetime(ttl);
    }

    /** A rented cache is made by a call of its own. */
    @Override
    public boolean rewritesRequestsTo(Model model) {
        return !model.rents(on(model));
    }

    @Override
    public Call apply(Call call) {
        return call.lasting(on(call.model()));
    }

    @Override
    public List<Call> apply(List<Call> calls) {
        Map<String, Lifetime> byModel = new HashMap<>();
        return calls.stream()
                .map(call -> call.lasting(byModel.computeIfAbsent(call.model().id(), id -> on(call.model()))))
                .toList();
    }
}
