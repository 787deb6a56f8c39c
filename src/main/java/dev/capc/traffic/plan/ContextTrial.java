package dev.capc.traffic.plan;

import dev.capc.conversation.Agent;
import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.context.ContextPolicy;
import dev.capc.policy.context.Setting;
import dev.capc.policy.registry.Policies;
import dev.capc.replay.resend.Shortening;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Context policies, priced alone against a log's bill.
 *
 * @param group the agent that they are limited to, in a log of several; otherwise empty
 * @param settings none when that agent cannot be made to follow them
 */
public record ContextTrial(
        List<ContextPolicy> policies,
        Agent agent,
        String group,
        List<Setting> settings,
        double bill,
        Shortening outcome) {
    /** The setting of a policy that matters most, and the range worth trying. */
    public record Dial(String key, double least, double most, double step) {}

    private static final List<Dial> DIALS = List.of(
            new Dial("trigger", 20_000, 400_000, 1000),
            new Dial("tokens", 500, 20_000, 100),
            new Dial("keep", 1, 40, 1));

    public String spec() {
        return policies.stream()
                .map(policy -> Limited.of(policy, 0, "", group).spec().toString())
                .collect(Collectors.joining("+"));
    }

    /** Net of the calls that read lost text again. */
    public double saving() {
        double saving = bill - outcome.netCost();
        return Math.abs(saving) < bill * 1e-9 ? 0 : saving;
    }

    public double savedShare() {
        return bill == 0 ? 0 : saving() / bill;
    }

    /** How many more calls of the usual cost would use up the saving. */
    public long callsThatCancel() {
        return saving() <= 0 ? 0 : (long) Math.ceil(saving() / (outcome.netCost() / outcome.calls()));
    }

    public Dial dial() {
        return DIALS.stream()
                .filter(dial -> policies.get(0).spec().settings().containsKey(dial.key))
                .findFirst()
                .orElseThrow();
    }

    public double dialled() {
        return Double.parseDouble(policies.get(0).spec().text(dial().key));
    }

    /** Its policies with the dial turned. */
    public List<ContextPolicy> at(double value) {
        Policy turned = Policies.ALL.make(policies.get(0).spec().with(dial().key, value), PolicyKind.Saved.NOTHING);
        return Stream.concat(
                        Stream.of((ContextPolicy) turned), policies.stream().skip(1))
                .toList();
    }
}
