package dev.capc.policy.caching;

import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Spec;
import java.util.List;

/** Of calls that start together, one goes first and writes the entry that the others read. */
public record WarmFirst() implements Policy {
    public static final PolicyKind KIND = PolicyKind.lossless(
            "warm-first", "Send one call before the others", Risk.DELAY, List.of(), (spec, saved) -> new WarmFirst());

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND);
    }

    @Override
    public Call apply(Call call) {
        return call.waiting();
    }

    @Override
    public boolean rewritesRequests() {
        return false;
    }
}
