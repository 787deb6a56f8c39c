package dev.capc.policy.context;

import dev.capc.conversation.Request;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Rung;
import dev.capc.policy.Spec;
import dev.capc.pricing.Model;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A policy that shortens what a conversation carries from call to call. */
public interface ContextPolicy extends Policy {
    double MOST_TOKENS = 1e8;
    int MOST_RESULTS = 100_000;

    /** Changes the context before a call is sent. */
    void edit(EditedContext context);

    /** Each way to have this client do it. Empty when it cannot, or when the model would refuse the request. */
    List<Setting> settings(AgentClient client);

    /** A real request as it then goes out. */
    Request rewrite(Request request, Model model);

    /** A logged request has no body to rewrite. It is marked, and its whole conversation is rehearsed. */
    @Override
    default Call apply(Call call) {
        Request request = call.request();
        return request == null || request.source() == null
                ? call.editing(this)
                : call.edit(real -> rewrite(real, call.model()));
    }

    @Override
    default Map<String, String> headers(Call call) {
        return settings(AgentClient.sending(call.requireRequest(), call.model())).stream()
                .map(Setting::beta)
                .filter(beta -> !beta.isEmpty())
                .findFirst()
                .map(beta -> Map.of("anthropic-beta", beta))
                .orElse(Map.of());
    }

    static PolicyKind kind(String name, String title, List<String> settings, Function<Spec, Policy> make) {
        return new PolicyKind(
                name, title, Rung.CONTEXT, Risk.ANSWERS, settings, List.of(), (spec, saved) -> make.apply(spec));
    }
}
