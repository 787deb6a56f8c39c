package dev.capc.policy.caching;

import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Spec;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives every call of a prompt the settings that most of them have. */
public record SameSettings(@Nullable RequestSettings usual) implements Policy {
    public static final PolicyKind KIND = PolicyKind.lossless(
            "same-settings",
            "Keep the settings the same",
            Risk.BEHAVIOUR,
            List.of(),
            (spec, saved) -> new SameSettings(null));

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND);
    }

    @Override
    public Policy learnFrom(List<Call> calls) {
        Map<RequestSettings, Long> uses = Call.requests(calls)
                .collect(Collectors.groupingBy(Request::settings, LinkedHashMap::new, Collectors.counting()));
        return new SameSettings(
                Collections.max(uses.entrySet(), Map.Entry.comparingByValue()).getKey());
    }

    @Override
    public Call apply(Call call) {
        RequestSettings settings = usual;
        return settings == null ? call : call.edit(request -> request.withSettings(settings));
    }

    /** The program chose each setting, and may depend on it. */
    @Override
    public boolean rewritesRequests() {
        return false;
    }
}
