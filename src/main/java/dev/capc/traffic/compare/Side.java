package dev.capc.traffic.compare;

import dev.capc.compress.Method;
import dev.capc.compress.structured.StructuredPrompt;
import dev.capc.conversation.Conversation;
import dev.capc.conversation.Request;
import dev.capc.cost.Bill;
import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.analysis.DocumentWorkload;
import dev.capc.document.analysis.Outcome;
import dev.capc.log.LoggedCall;
import dev.capc.log.TrialMark;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.quality.Proportion;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.text.SourceText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of the two things compared: a log, an arm of a trial, or a prompt.
 *
 * @param units what is resampled: the calls of one unit do not vary apart from each other
 * @param conversations 0 when the log does not tell them apart
 * @param unpriced calls on models without a price, which the tally leaves out
 * @param calls none for a prompt
 */
public record Side(
        String name,
        Basis basis,
        Tally tally,
        List<Unit> units,
        int conversations,
        long errors,
        long unpriced,
        Set<String> models,
        List<Frozen> frozen,
        List<ReplayedCall> calls) {
    /** What its cost is, from the surest. */
    public enum Basis {
        MEASURED,
        PARTLY_MEASURED,
        SYNTHETIC,
        SIMULATED,
        ESTIMATED;

        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }

        /** Whether its figures come from our count of tokens, and so do not vary by chance. */
        public boolean isCounted() {
            return this == SIMULATED || this == ESTIMATED;
        }
    }

    public record Unit(double dollars, double calls, double conversations) {
        Unit plus(Unit other) {
            return new Unit(dollars + other.dollars, calls + other.calls, conversations + other.conversations);
        }
    }

    public static Side of(Replay replay) {
        return of(replay.log().name(), replay, call -> true);
    }

    static Side of(Replay replay, TrialMark.Arm arm) {
        return of(
                arm.key() + " arm",
                replay,
                call -> call.trial() != null && call.trial().arm() == arm);
    }

    private static Side of(String name, Replay replay, Predicate<LoggedCall> own) {
        List<ReplayedCall> all = replay.calls();
        int[] conversation = new int[all.size()];
        for (int i = 0; i < replay.conversations().size(); i++) {
            for (Conversation.Call call : replay.conversations().get(i).calls()) {
                conversation[call.place()] = i + 1;
            }
        }
        List<Integer> places = IntStream.range(0, all.size())
                .filter(place ->
                        own.test(all.get(place).logged()) && !all.get(place).isUnbilled())
                .boxed()
                .toList();
        Map<String, Unit> units = new LinkedHashMap<>();
        Set<Integer> seen = new HashSet<>();
        List<ReplayedCall> priced = new ArrayList<>();
        Tally tally = Tally.NONE;
        for (int place : places) {
            ReplayedCall call = all.get(place);
            if (call.priced()) {
                Tally one = Tally.of(call);
                units.merge(
                        unitOf(call, conversation[place], place),
                        new Unit(one.dollars(), one.calls(), seen.add(conversation[place]) ? 1 : 0),
                        Unit::plus);
                tally = tally.plus(one);
                priced.add(call);
            }
        }
        if (!(tally.calls() > 0) || priced.stream().anyMatch(call -> call.count() == 0)) {
            throw new InputException(
                    replay.log().name(),
                    places.isEmpty()
                            ? "has no answered call"
                                    + (name.equals(replay.log().name())
                                            ? ""
                                            : " in the " + name
                                                    + "; record with a --share between 0 and 1, or give an earlier log to compare with")
                            : priced.isEmpty()
                                    ? "its model " + all.get(places.get(0)).modelName()
                                            + " has no price; add one with `capc models`"
                                    : "does not say how many calls there were, so it has no cost a call");
        }
        long billed = priced.stream().filter(ReplayedCall::isBilled).count();
        Basis basis = billed == 0
                ? Basis.SIMULATED
                : replay.log().synthetic()
                        ? Basis.SYNTHETIC
                        : billed == priced.size() ? Basis.MEASURED : Basis.PARTLY_MEASURED;
        return new Side(
                name,
                basis,
                tally,
                priced.stream().anyMatch(call -> call.logged().isTotals()) ? List.of() : List.copyOf(units.values()),
                seen.contains(0) ? 0 : seen.size(),
                replay.log().calls().stream()
                        .filter(own)
                        .filter(call -> call.status() == LoggedCall.Status.FAILED)
                        .count(),
                places.size() - priced.size(),
                priced.stream().map(ReplayedCall::modelName).collect(Collectors.toCollection(TreeSet::new)),
                Frozen.in(priced),
                priced);
    }

    private static String unitOf(ReplayedCall call, int conversation, int place) {
        TrialMark mark = call.logged().trial();
        return mark != null && !mark.unit().isEmpty()
                ? "unit " + mark.unit()
                : conversation > 0 ? "conversation " + conversation : "call " + place;
    }

    /** One call of steady traffic, sent as the prompt is today. A request is priced on the model that it names. */
    public static Side of(SourceText source, Scenario given, Function<String, Model> models) {
        String named = StructuredPrompt.of(source).isEmpty()
                ? ""
                : Json.parse(source.name(), source.text()).path("model").asText("");
        Scenario scenario = named.isEmpty() ? given : given.withModel(models.apply(named));
        Model model = scenario.model();
        PreparedPrompt prompt = PreparedPrompt.of(DocumentSetup.of(source).withMethod(Method.BEGINNING), model);
        DocumentWorkload workload = new DocumentWorkload(prompt, scenario, List.of());
        Outcome today = workload.choice(workload.asItIs().first()).outcome();
        if (!today.fits()) {
            throw new InputException(source.name(), "is too long for the context window of " + model.id());
        }
        double read = today.strategy().caches() ? today.hitRate() * today.prefixTokens() : 0;
        Usage usage = new Usage(
                prompt.sizes(scenario, 1).full() + scenario.traffic().tailTokens() - read,
                read,
                0,
                0,
                scenario.traffic().outputTokens(),
                0);
        Request request = prompt instanceof PreparedDocument document
                ? document.prompt().ownRequest(model).orElse(null)
                : null;
        return new Side(
                source.name(),
                Basis.ESTIMATED,
                Tally.of(1, today.costPerCall(), usage, model, each -> Bill.dollars(model, each)),
                List.of(),
                0,
                0,
                0,
                Set.of(model.id()),
                request != null ? Frozen.in(request, model) : today.strategy().caches() ? Frozen.in(source) : List.of(),
                List.of());
    }

    /** Whether any conversation has more than one call. */
    public boolean converses() {
        return conversations > 0 && conversations < tally.calls();
    }

    /** Null when the log does not tell conversations apart. */
    public @Nullable Double costPerConversation() {
        return conversations == 0 ? null : tally.dollars() / conversations;
    }

    public @Nullable Double callsPerConversation() {
        return conversations == 0 ? null : tally.calls() / conversations;
    }

    /** Failed calls, out of all that were made. */
    public Proportion failures() {
        return new Proportion(
                (double) errors, (int) Math.min(Integer.MAX_VALUE, errors + unpriced + Math.round(tally.calls())));
    }
}
