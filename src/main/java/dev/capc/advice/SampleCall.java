package dev.capc.advice;

import dev.capc.cache.RequestLayout;
import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import java.util.List;

/** One request that stands for all the calls of a forecast, on which any registered policy can be priced. */
public final class SampleCall {
    private SampleCall() {}

    /** The cost of a step, changed as more policies change the forecast for this call. */
    public static double cost(Call sample, Scenario scenario, Step before, List<Policy> more) {
        if (Policy.applyAll(more, List.of(sample)).get(0).equals(sample)) {
            return before.cost();
        }
        List<Call> sent = Policy.applyAll(before.policies(), List.of(sample));
        return before.cost() * dollars(Policy.applyAll(more, sent).get(0), scenario) / dollars(sent.get(0), scenario);
    }

    private static double dollars(Call call, Scenario scenario) {
        RequestLayout layout = new RequestLayout(call.sent(), call.model());
        double prefix = layout.tokensIn(layout.offered());
        Scenario under = layout.offered() == 0
                ? scenario
                : scenario.withTtl(layout.lifetimeAt(layout.offered() - 1).name());
        return new Forecast(under)
                .cached(prefix, layout.tokensIn(layout.pieces.size()) - prefix)
                .dollars();
    }
}
