package dev.capc.replay;

import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Api;
import dev.capc.conversation.Request;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.MediaTokens;
import dev.capc.pricing.Model;
import dev.capc.pricing.Surcharges;
import dev.capc.replay.diagnose.BillCheck;
import dev.capc.replay.diagnose.Diagnoser;
import dev.capc.replay.diagnose.Miss;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prices each call of a log, simulates it, and sets the simulation beside the bill. */
final class Replayer {
    private record Resolved(Model model, boolean priced) {}

    private final Catalogue catalogue;
    private final Model unnamed;
    private final LocalDate today;
    private final Map<LocalDate, Map<String, Resolved>> models = new HashMap<>();
    private final Diagnoser diagnoser = new Diagnoser();
    private final UsageDiagnoser conversations = new UsageDiagnoser();
    private final StatedCauses stated = new StatedCauses();
    private double idle;

    /** @param start the clock for calls without a time that come before any with one */
    Replayer(Catalogue catalogue, Model unnamed, LocalDate today, double start) {
        this.catalogue = catalogue;
        this.unnamed = unnamed;
        this.today = today;
        idle = start;
    }

    /** Empty for a failed call, unless its breakpoints explain the failure. Calls must come in time order. */
    Optional<ReplayedCall> next(LoggedCall logged) {
        return next(logged, null);
    }

    /** Sends a call to the cache before its bill is known. Empty without a prompt. */
    Optional<Diagnoser.Verdict> simulate(LoggedCall logged) {
        ReplayedCall call = priced(logged, logged.isTimed() ? logged.time() : idle);
        return Optional.ofNullable(logged.prompt())
                .map(prompt ->
                        diagnoser.send(new RequestLayout(prompt, call.model()), call.clock(), call.responseStart()));
    }

    /** @param early what {@link #simulate} gave for this call; null to simulate it now */
    Optional<ReplayedCall> next(LoggedCall logged, Diagnoser.@Nullable Verdict early) {
        // An untimed call follows at once on the answer to the call before it.
        ReplayedCall call = priced(logged, logged.isTimed() ? logged.time() : idle);
        idle = call.responseStart();
        if (logged.isTotals()) {
            return Optional.of(call);
        }
        Request prompt = logged.prompt();
        RequestLayout layout = prompt == null ? null : new RequestLayout(prompt, call.model());
        if (call.isUnbilled() && (layout == null || layout.refused == null)) {
            return Optional.empty();
        }
        if (layout == null) {
            return Optional.of(explained(call.with(null, conversations.diagnose(call), BillCheck.UNCHECKED)));
        }
        Diagnoser.Verdict verdict = early != null ? early : diagnoser.send(layout, call.clock(), call.responseStart());
        BillCheck.Result checked = call.isBilled() && call.usage().prompt() > 0
                ? BillCheck.of(verdict, call.usage(), layout)
                : new BillCheck.Result(BillCheck.UNCHECKED, verdict.miss());
        Miss miss = checked.check() == BillCheck.PROMPT_SHORT ? conversations.diagnose(call) : checked.miss();
        return Optional.of(explained(call.with(verdict.predicted(), miss, checked.check())));
    }

    private ReplayedCall explained(ReplayedCall call) {
        return call.with(call.predicted(), stated.explain(call), call.check());
    }

    private ReplayedCall priced(LoggedCall logged, double clock) {
        Resolved resolved = resolve(logged);
        Charge charge = logged.charge();
        List<ReplayedCall> steps = charge == null || charge.steps().isEmpty()
                ? List.of()
                : charge.steps().stream()
                        .map(step -> priced(step(logged, charge, step), clock))
                        .toList();
        return new ReplayedCall(logged, resolved.model, resolved.priced, clock, null, null, BillCheck.UNCHECKED, steps);
    }

    /** A step is no call of the user's, so it counts as totals of none. */
    private LoggedCall step(LoggedCall call, Charge charge, Charge.Step step) {
        String model = step.model().isEmpty() ? call.model() : step.model();
        boolean isLong = catalogue
                .find(model)
                .map(Model::longPrompt)
                .filter(tier -> step.usage().prompt() > tier.above())
                .isPresent();
        Set<String> options = charge.options().stream()
                .filter(option -> model.equals(call.model()) || !option.startsWith("speed"))
                .collect(Collectors.toSet());
        return new LoggedCall(
                call.origin(),
                call.id(),
                call.time(),
                call.delay(),
                model,
                call.conversation(),
                new Charge(step.usage(), List.of(), options, MediaTokens.NONE, null, new Charge.Totals(0, isLong)),
                null,
                null,
                call.status(),
                Set.of(),
                call.trial());
    }

    private Resolved resolve(LoggedCall call) {
        if (call.model().isEmpty() && call.charge() == null) {
            return new Resolved(unnamed, true);
        }
        LocalDate day = call.day().orElse(today);
        Request prompt = call.prompt();
        return models.computeIfAbsent(day, absent -> new HashMap<>())
                .computeIfAbsent(
                        prompt == null ? call.model() : call.model() + " " + prompt.api(),
                        absent -> resolve(call, day));
    }

    private Resolved resolve(LoggedCall call, LocalDate day) {
        return catalogue
                .find(call.model())
                .map(model -> new Resolved(Surcharges.apply(model.on(day), Surcharges.ofId(call.model())), true))
                .orElseGet(() -> {
                    Model like = catalogue.require(standIn(call));
                    return new Resolved(
                            like.variant(call.model().isBlank() ? "unknown" : call.model(), like.minPrefix(), null),
                            false);
                });
    }

    /** Whose cache rules an unknown model is simulated with. */
    private static String standIn(LoggedCall call) {
        Request prompt = call.prompt();
        Api api = prompt != null
                ? prompt.api()
                : call.model().contains("claude") ? Api.ANTHROPIC_MESSAGES : Api.OPENAI_CHAT;
        return switch (api) {
            case ANTHROPIC_MESSAGES, BEDROCK_CONVERSE -> Catalogue.DEFAULT_MODEL;
            case GEMINI -> "gemini-2.5-flash";
            default -> "gpt-4o";
        };
    }
}
