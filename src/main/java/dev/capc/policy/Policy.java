package dev.capc.policy;

import dev.capc.pricing.Model;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One change to how calls are sent. The same object is priced in a replay and applied to a real request. To add one,
 * implement this and list its kind in the registry.
 */
public interface Policy {
    PolicyKind kind();

    /** Its settings, as they are typed and saved. */
    Spec spec();

    /** One call as it would then be sent. A call that it has nothing to do with comes back as it was. */
    Call apply(Call call);

    /** All the calls of a workload, in time order. A policy that needs to know a call's past does its work here. */
    default List<Call> apply(List<Call> calls) {
        return calls.stream().map(this::apply).toList();
    }

    /** The same policy, fitted to the calls of one prompt. */
    default Policy learnFrom(List<Call> calls) {
        return this;
    }

    /** What it has learned, for a plan to save; null when its spec says it all. */
    default @Nullable Record learned() {
        return null;
    }

    /** Whether it can be done to a request on its way, with no change to the program that sent it. */
    default boolean rewritesRequests() {
        return true;
    }

    /** The same for requests to one model, whose provider may lack what it needs. */
    default boolean rewritesRequestsTo(Model model) {
        return rewritesRequests();
    }

    /** What a real request needs beside its new body. A header that it has already gets the value added to its list. */
    default Map<String, String> headers(Call call) {
        return Map.of();
    }

    static List<Call> applyAll(List<Policy> policies, List<Call> calls) {
        List<Call> sent = calls;
        for (Policy policy : policies) {
            sent = policy.apply(sent);
        }
        return sent;
    }
}
