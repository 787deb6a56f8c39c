package dev.capc.document.analysis;

import dev.capc.advice.Plan;
import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Request;
import dev.capc.cost.Bill;
import dev.capc.cost.CallCost;
import dev.capc.cost.Forecast;
import dev.capc.cost.LoggedArrivals;
import dev.capc.cost.LoggedBill;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a prompt is sent before any advice: as a log or the request shows, and with neither, as the user says.
 *
 * @param forecast dollars a call by our own count of its tokens, where the choice's cost is a bill
 */
record SentToday(Choice choice, Plan.Today known, double forecast) {
    /** A log's prompt is taken for this one if their sizes differ by no more than an estimate may be off. */
    private static final double SAME_SIZE = 0.12;

    static SentToday of(PreparedPrompt subject, Scenario scenario, PromptSizes whole) {
        Double quality = subject.quality(scenario, 1).get(Strategy.VANILLA);
        Model model = scenario.model();
        Optional<Request> request =
                subject instanceof PreparedDocument document ? document.prompt().ownRequest(model) : Optional.empty();
        SentToday uncached = of(
                Outcome.of(new Forecast(scenario), Strategy.VANILLA, 1, whole, quality),
                scenario,
                request.isPresent() ? Plan.Today.REQUEST_UNCACHED : Plan.Today.UNCACHED);
        if (!uncached.choice.outcome().fits()) {
            return uncached;
        }
        if (scenario.traffic().arrivals() instanceof LoggedArrivals logged
                && logged.bill().isPresent()) {
            return billed(logged.bill().get(), scenario, whole, uncached.choice.outcome());
        }
        // Nothing after a template's first placeholder is cached.
        double fixed = whole.varying() > 0 && subject instanceof PreparedDocument document
                ? document.prompt().tokensBeforePlaceholders(model)
                : whole.full();
        if (model.caches() && !model.cache().takesMarkers()) {
            return cached(scenario, whole, fixed, quality, Plan.Today.CACHED_UNASKED);
        }
        if (request.isPresent() && model.caches()) {
            // An unmarked breakpoint after the user's question is written on every call and never read.
            Request sent = model.cache().placement() == CacheRules.Placement.MESSAGE_ENDS
                    ? request.get().withSettings(request.get().settings().withMarkersOnly())
                    : request.get();
            RequestLayout layout = new RequestLayout(sent, model);
            int offered = layout.offered();
            return offered == 0 || layout.refused != null
                    ? uncached
                    : cached(
                            scenario.withTtl(layout.lifetimeAt(offered - 1).name())
                                    .withFixed(scenario.fixed()),
                            whole,
                            whole.full()
                                    * layout.tokensIn(offered)
                                    / Math.max(1, layout.tokensIn(sent.blocks().size())),
                            quality,
                            Plan.Today.REQUEST_CACHED);
        }
        return scenario.today().cached() && model.caches()
                ? cached(scenario, whole, fixed, quality, Plan.Today.CACHED)
                : uncached;
    }

    private static SentToday of(Outcome outcome, Scenario scenario, Plan.Today known) {
        return new SentToday(new Choice(outcome, scenario, false, null), known, outcome.costPerCall());
    }

    private static SentToday cached(
            Scenario scenario, PromptSizes whole, double prefix, @Nullable Double quality, Plan.Today known) {
        Forecast forecast = new Forecast(scenario);
        CallCost cost = forecast.cost(Strategy.CACHE_ONLY, whole.withVarying(whole.full() - prefix));
        return of(
                new Outcome(
                        Strategy.CACHE_ONLY,
                        1,
                        prefix,
                        cost.dollars(),
                        scenario.traffic().monthly(cost.dollars()),
                        cost.hitRate(),
                        quality),
                scenario,
                known);
    }

    private static SentToday billed(LoggedBill bill, Scenario scenario, PromptSizes whole, Outcome uncached) {
        Traffic traffic = scenario.traffic();
        double forecast = Bill.dollars(
                scenario.model(),
                bill.usageOf(whole.full()).plus(Usage.plain(traffic.tailTokens(), traffic.outputTokens())));
        boolean same = bill.model().equals(scenario.model().id())
                && Math.abs(whole.full() - bill.prefixTokens()) <= SAME_SIZE * bill.prefixTokens()
                && traffic.tailTokens() == bill.queryTokens()
                && traffic.outputTokens() == bill.outputTokens();
        double cost = same ? bill.costPerCall() : forecast;
        Outcome outcome = new Outcome(
                bill.caches() ? Strategy.CACHE_ONLY : Strategy.VANILLA,
                1,
                whole.full(),
                cost,
                traffic.monthly(cost),
                bill.readShare(),
                uncached.quality());
        return new SentToday(
                new Choice(outcome, scenario.withTtl(bill.ttl()).withFixed(scenario.fixed()), false, null),
                same ? Plan.Today.BILLED : Plan.Today.LIKE_THE_LOG,
                forecast);
    }
}
