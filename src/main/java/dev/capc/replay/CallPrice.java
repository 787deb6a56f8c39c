package dev.capc.replay;

import dev.capc.conversation.Request;
import dev.capc.cost.Bill;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.pricing.Model;
import dev.capc.pricing.Rates;
import dev.capc.pricing.Surcharges;
import dev.capc.pricing.Usage;
import java.util.Set;

/** Prices usage on the terms of a logged call: its tier, its region, and whether it is a sum of calls. */
public final class CallPrice {
    private CallPrice() {}

    static double dollars(LoggedCall call, Model listed, Usage usage) {
        Charge charge = call.charge();
        Set<String> options = options(call);
        Model tiered = options.isEmpty() ? listed : Surcharges.apply(listed, options);
        if (!listed.rates().peakHours().isEmpty()
                && !call.isTotals()
                && call.instant().filter(listed.rates()::isOffPeak).isPresent()) {
            tiered = Surcharges.apply(tiered, Set.of(Rates.OFF_PEAK));
        }
        Model model = charge == null ? tiered : charge.media().blend(tiered, usage);
        Model.LongPrompt tier = model.longPrompt();
        if (charge == null || charge.totals() == null || tier == null || usage.prompt() == 0) {
            return Bill.dollars(model, usage);
        }
        // A sum is priced as so many calls of a size on its side of the long-prompt threshold.
        double calls = usage.prompt() / (tier.above() * (charge.totals().longPrompts() ? 2 : 0.5));
        return Bill.dollars(model, usage.times(1 / calls)) * calls;
    }

    public static Set<String> options(LoggedCall call) {
        Charge charge = call.charge();
        Request prompt = call.prompt();
        return charge != null
                ? charge.options()
                : prompt != null ? prompt.settings().billing() : Set.of();
    }
}
