package dev.capc.replay;

import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.prompt.Api;
import dev.capc.replay.diagnose.CacheLayout;
import dev.capc.replay.diagnose.Conversations;
import dev.capc.replay.diagnose.Diagnoser;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.log.Charge;
import dev.capc.replay.log.LoggedCall;
import dev.capc.replay.log.LoggedPrompt;
import dev.capc.text.NumberFormats;
import dev.capc.text.Progress;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prices each call of a log, simulates it, and sets the simulation beside the bill. */
final class Replayer {
    /** The bill and the simulation disagree when the shares of the prompt that they read differ by more than this. */
    private static final double TOLERANCE = 0.25;

    /** Whose cache rules an unknown model is simulated with. */
    private static final String OPENAI_STAND_IN = "gpt-4o";

    private record Resolved(Model model, boolean priced) {}

    private record Key(String model, long day, boolean anthropic) {}

    private final Catalogue catalogue;
    private final Model unnamed;
    private final LocalDate today;
    private final Map<Key, Resolved> models = new HashMap<>();
    private final Diagnoser diagnoser = new Diagnoser();
    private final Conversations conversations = new Conversations();

    Replayer(Catalogue catalogue, Model unnamed, LocalDate today) {
        this.catalogue = catalogue;
        this.unnamed = unnamed;
        this.today = today;
    }

    /** Failed calls are left out, but for those whose breakpoints explain the failure. */
    List<ReplayedCall> replay(List<LoggedCall> log, Progress progress) {
        List<ReplayedCall> calls = new ArrayList<>(log.size());
        double clock = log.stream()
                .filter(LoggedCall::isTimed)
                .findFirst()
                .map(first -> first.time() - ReplayedCall.USUAL_DELAY)
                .orElse(0.0);
        double idle = clock;
        for (int i = 0; i < log.size(); i++) {
            if (i % 64 == 0) {
                progress.report("Replaying calls", (double) i / log.size());
            }
            LoggedCall logged = log.get(i);
            // An untimed call follows at once on the answer to the call before it.
            clock = logged.isTimed() ? logged.time() : idle;
            Resolved resolved = resolve(logged);
            ReplayedCall call = new ReplayedCall(logged, resolved.model, resolved.priced, clock, null, null);
            idle = call.responseStart();
            LoggedPrompt prompt = logged.prompt();
            CacheLayout layout = prompt == null ? null : new CacheLayout(prompt, resolved.model, null);
            if (call.isUnbilled() && (layout == null || layout.refusal == null)) {
                continue;
            }
            if (layout == null) {
                calls.add(call.with(null, conversations.diagnose(call)));
            } else {
                Diagnoser.Verdict verdict = diagnoser.send(layout, clock, call.responseStart());
                calls.add(call.with(verdict.predicted(), reconcile(verdict, logged.charge(), layout.prompt)));
            }
        }
        return calls;
    }

    private static @Nullable Miss reconcile(Diagnoser.Verdict verdict, @Nullable Charge charge, LoggedPrompt prompt) {
        if (charge == null || charge.usage().prompt() == 0) {
            return verdict.miss();
        }
        Usage predicted = verdict.predicted();
        Usage billed = charge.usage();
        double shortfall = predicted.read() / predicted.prompt() - billed.read() / billed.prompt();
        if ((predicted.read() > 0) == (billed.read() > 0)
                && (Math.abs(shortfall) <= TOLERANCE || !prompt.isComplete())) {
            return verdict.miss();
        }
        return new Miss(
                shortfall > 0 ? Fault.BILLED_LESS : Fault.BILLED_MORE,
                Math.max(0, shortfall) * predicted.prompt(),
                Miss.Place.NOWHERE,
                "The simulation reads about " + NumberFormats.count(predicted.read()) + " tokens; the bill shows "
                        + NumberFormats.count(billed.read()) + ".");
    }

    private Resolved resolve(LoggedCall call) {
        LocalDate day = call.day().orElse(today);
        LoggedPrompt prompt = call.prompt();
        boolean anthropic = prompt == null ? call.model().contains("claude") : prompt.api() == Api.ANTHROPIC_MESSAGES;
        if (call.model().isEmpty() && call.charge() == null) {
            return new Resolved(unnamed, true);
        }
        return models.computeIfAbsent(
                new Key(call.model(), day.toEpochDay(), anthropic),
                key -> catalogue
                        .find(key.model)
                        .map(model -> new Resolved(model.on(day), true))
                        .orElseGet(() -> {
                            Model like = catalogue.require(anthropic ? Catalogue.DEFAULT_MODEL : OPENAI_STAND_IN);
                            return new Resolved(
                                    like.variant(key.model.isBlank() ? "unknown" : key.model, like.minPrefix(), null),
                                    false);
                        }));
    }
}
