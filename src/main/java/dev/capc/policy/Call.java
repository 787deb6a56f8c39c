package dev.capc.policy;

import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A call as the policies so far would send it.
 *
 * @param request null when only its usage is known
 * @param prompt the number of the prompt that it shares with other calls; 0 when that is not known
 * @param lifetime for all its cache entries; null to keep those that it asks for
 * @param waits whether it waits for the answer of a call that is writing its entry
 * @param groups the names of what it belongs to: its conversation, its agent, and {@link Limited#SUB_AGENTS}
 * @param edits policies that act on its conversation as a whole, and are priced by rehearsing that
 */
public record Call(
        @Nullable Request request,
        Model model,
        int prompt,
        @Nullable Lifetime lifetime,
        boolean waits,
        List<String> groups,
        List<Policy> edits) {
    public static Call of(@Nullable Request request, Model model, int prompt) {
        return new Call(request, model, prompt, null, false, List.of(), List.of());
    }

    public Call edit(UnaryOperator<Request> change) {
        return request == null ? this : new Call(change.apply(request), model, prompt, lifetime, waits, groups, edits);
    }

    public Call on(Model other) {
        return new Call(request, other, prompt, lifetime, waits, groups, edits);
    }

    public Call lasting(Lifetime changed) {
        return new Call(request, model, prompt, changed, waits, groups, edits);
    }

    public Call waiting() {
        return new Call(request, model, prompt, lifetime, true, groups, edits);
    }

    public Call in(List<String> names) {
        return new Call(request, model, prompt, lifetime, waits, names, edits);
    }

    public Call editing(Policy policy) {
        return new Call(
                request,
                model,
                prompt,
                lifetime,
                waits,
                groups,
                edits.isEmpty()
                        ? List.of(policy)
                        : Stream.concat(edits.stream(), Stream.of(policy)).toList());
    }

    public Request requireRequest() {
        return Objects.requireNonNull(request);
    }

    /** The request that goes out, with the lifetime written where this model takes it. */
    public Request sent() {
        Request sent = requireRequest();
        if (lifetime == null) {
            return sent;
        }
        if (model.cache().placement() != CacheRules.Placement.MARKERS) {
            return sent.settings().lifetime().isEmpty() && lifetime.equals(model.defaultLifetime())
                    ? sent
                    : sent.withSettings(
                            sent.settings().caching(null, sent.settings().markersOnly(), lifetime.name()));
        }
        String name = lifetime.extended() ? lifetime.name() : "";
        RequestSettings settings = sent.settings();
        return sent.map(block -> block.marked() ? block.withMarker(name) : block)
                .withSettings(settings.caching(
                        settings.automaticMarker() == null ? null : name, settings.markersOnly(), settings.lifetime()));
    }

    public static Stream<Request> requests(List<Call> calls) {
        return calls.stream().flatMap(call -> Stream.ofNullable(call.request));
    }
}
