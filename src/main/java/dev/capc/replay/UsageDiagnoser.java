package dev.capc.replay;

import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.diagnose.Miss;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows conversations by their recorded usage alone, for logs that hold no prompts. */
public final class UsageDiagnoser {
    /** Reading less than this share of what the conversation had cached is a miss. */
    private static final double MOST = 0.8;

    /**
     * A call against the one before it in its conversation.
     *
     * @param reusable the tokens that the earlier call left in the cache, as far as this prompt can hold them
     * @param lifetime that the conversation was last seen to pay for
     * @param openingRead the tokens that its first call read
     */
    public record Step(
            ReplayedCall previous, double gap, double reusable, boolean missed, Lifetime lifetime, double openingRead) {
        public boolean expired() {
            return missed && gap > lifetime.seconds();
        }
    }

    private record Last(ReplayedCall call, boolean extended, double openingRead) {}

    private final Map<List<String>, Last> byModel = new HashMap<>();
    private final Map<String, ReplayedCall> latest = new HashMap<>();

    /** Empty for a conversation's first call on a model. Calls must come in time order. */
    public Optional<Step> next(ReplayedCall call) {
        Usage usage = call.usage();
        List<String> key = List.of(call.logged().conversation(), call.modelName());
        Last last = byModel.get(key);
        byModel.put(
                key,
                new Last(
                        call,
                        usage.written() > 0 ? usage.longWrite() > usage.write() : last != null && last.extended,
                        last == null ? usage.read() : last.openingRead));
        if (last == null) {
            return Optional.empty();
        }
        Usage before = last.call.usage();
        // A prompt that shrank was compacted or begun again, and the old entry is of no use to it.
        double reusable = usage.prompt() < before.prompt() * MOST ? 0 : Math.min(cached(last.call), cached(call));

        return Optional.of(new Step(
                last.call,
                call.clock() - last.call.clock(),
                reusable,
                usage.read() < reusable * MOST,
                lifetime(call.model(), last.extended),
                last.openingRead));
    }

    /** The lifetime of a call that was, or was not, billed for the long one. */
    public static Lifetime lifetime(Model model, boolean extended) {
        List<Lifetime> offered = model.cache().lifetimes();
        return extended ? offered.get(offered.size() - 1) : model.defaultLifetime();
    }

    /** The tokens of a call that are in the cache after it. */
    public static double cached(ReplayedCall call) {
        Usage usage = call.usage();
        Model model = call.model();
        if (model.cache().placement() != CacheRules.Placement.ANY_PREFIX) {
            return usage.read() + usage.written();
        }
        int step = model.cache().granularity();
        return usage.prompt() < model.minPrefix()
                ? 0
                : Math.max(usage.read(), Math.floor(usage.prompt() / step) * step);
    }

    @Nullable
    public Miss diagnose(ReplayedCall call) {
        Usage usage = call.usage();
        Model model = call.model();
        Step step = next(call).orElse(null);
        boolean known = !call.logged().conversation().isEmpty();
        ReplayedCall before = known ? latest.put(call.logged().conversation(), call) : null;
        if (!model.caches()) {
            return null;
        }
        if (step != null && step.expired()) {
            return Miss.expired(model, step.reusable - usage.read(), Miss.Place.NOWHERE, step.gap, step.lifetime);
        }
        if (step != null && step.missed && known) {
            return new Miss(
                    Fault.BILLED_LESS,
                    step.reusable - usage.read(),
                    Miss.Place.NOWHERE,
                    "The conversation's entry should have been alive. The log holds no prompts, so a change in them cannot be seen.");
        }
        if (step == null
                && before != null
                && usage.prompt() >= before.usage().prompt() * MOST
                && usage.read() < cached(before) * MOST) {
            return new Miss(
                    Fault.OTHER_MODEL,
                    Math.max(0, Math.min(cached(before), cached(call)) - usage.read()),
                    new Miss.Place("model", 0, before.modelName(), call.modelName()),
                    "");
        }
        if (usage.read() > 0) {
            return null;
        }
        Fault fault = cached(call) > 0
                ? Fault.FIRST_USE
                : usage.prompt() < model.minPrefix() ? Fault.SHORT_PREFIX : Fault.NO_MARKER;
        return new Miss(fault, 0, Miss.Place.NOWHERE, "");
    }
}
