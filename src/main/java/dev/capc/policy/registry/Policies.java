package dev.capc.policy.registry;

import dev.capc.policy.Call;
import dev.capc.policy.Limited;
import dev.capc.policy.OtherModel;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Spec;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.policy.caching.FixOrder;
import dev.capc.policy.caching.KeepHistory;
import dev.capc.policy.caching.MoveVarying;
import dev.capc.policy.caching.SameSettings;
import dev.capc.policy.caching.SameTools;
import dev.capc.policy.caching.SetLifetime;
import dev.capc.policy.caching.WarmFirst;
import dev.capc.policy.context.CapResults;
import dev.capc.policy.context.ClearResults;
import dev.capc.policy.context.ClearWhenCold;
import dev.capc.policy.context.Compact;
import dev.capc.policy.context.SlidingWindow;
import dev.capc.policy.text.Compress;
import dev.capc.policy.text.TidyText;
import dev.capc.policy.tools.DeferTools;
import dev.capc.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The registry of policies, and the way from a spec to one. */
public record Policies(List<PolicyKind> kinds) {
    public static final Policies ALL = new Policies(List.of(
            Breakpoints.KIND,
            SetLifetime.KIND,
            MoveVarying.KIND,
            FixOrder.KIND,
            SameTools.KIND,
            SameSettings.KIND,
            KeepHistory.KIND,
            WarmFirst.KIND,
            TidyText.KIND,
            Compress.KIND,
            SlidingWindow.KIND,
            ClearResults.KIND,
            ClearWhenCold.KIND,
            Compact.KIND,
            CapResults.KIND,
            DeferTools.KIND,
            OtherModel.KIND));

    public Policy make(Spec spec, PolicyKind.Saved saved) {
        PolicyKind kind = kinds.stream()
                .filter(known -> known.name().equals(spec.name()))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no policy \"" + spec.name() + "\"; there are "
                        + kinds.stream().map(PolicyKind::name).collect(Collectors.joining(", "))));
        for (String key : spec.settings().keySet()) {
            if (!kind.settings().contains(key)
                    && !List.of(Limited.PROMPT, Limited.MODEL, Limited.GROUP).contains(key)) {
                throw new InputException("The policy " + kind.name() + " has no setting \"" + key + "\""
                        + (kind.settings().isEmpty() ? "" : "; it has " + String.join(", ", kind.settings())));
            }
        }
        return Limited.of(
                kind.factory().make(spec, saved),
                (int) spec.number(Limited.PROMPT, 0, 1e9, 0),
                spec.text(Limited.MODEL, ""),
                spec.text(Limited.GROUP, ""));
    }

    /**
     * The policies that a user typed, joined by {@code +}. One that learns is fitted to each prompt of the calls apart, as
     * those before it leave them.
     */
    public List<Policy> learn(String typed, List<Call> calls) {
        List<Policy> policies = new ArrayList<>();
        for (String one : typed.split("\\+", -1)) {
            policies.addAll(learn(make(Spec.parse(one), PolicyKind.Saved.NOTHING), Policy.applyAll(policies, calls)));
        }
        return policies;
    }

    private static List<Policy> learn(Policy policy, List<Call> calls) {
        Map<Integer, List<Call>> byPrompt = calls.stream()
                .filter(call -> call.request() != null)
                .collect(Collectors.groupingBy(Call::prompt, TreeMap::new, Collectors.toList()));
        List<Policy> fitted = new ArrayList<>();
        byPrompt.forEach((prompt, own) -> {
            Policy learned = policy.learnFrom(own);
            if (!learned.equals(policy)) {
                fitted.add(Limited.of(learned, byPrompt.size() == 1 ? 0 : prompt, ""));
            }
        });
        return fitted.isEmpty() ? List.of(policy) : fitted;
    }
}
