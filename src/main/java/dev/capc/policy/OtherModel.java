package dev.capc.policy;

import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends the calls to another model.
 *
 * @param other null until {@link #in} has found it, since the user may have prices of their own for it
 */
public record OtherModel(String id, @Nullable Model other) implements Policy {
    public static final PolicyKind KIND = new PolicyKind(
            "model",
            "Use another model",
            Rung.OTHER_MODEL,
            Risk.OTHER_MODEL,
            List.of("id"),
            List.of(),
            (spec, saved) -> new OtherModel(spec.text("id"), null));

    public OtherModel in(Catalogue catalogue, LocalDate day) {
        return new OtherModel(id, catalogue.asGiven(id, day));
    }

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND).with("id", id);
    }

    @Override
    public Call apply(Call call) {
        return call.on(other == null ? Catalogue.builtIn().require(id) : other);
    }

    /** Another model may speak another API. */
    @Override
    public boolean rewritesRequests() {
        return false;
    }
}
