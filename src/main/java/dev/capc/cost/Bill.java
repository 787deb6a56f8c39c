package dev.capc.cost;

import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import dev.capc.pricing.Usage;

/** The one cost function: every dollar figure in the product comes from here. */
public final class Bill {
    private static final double MILLION = 1e6;

    private Bill() {}

    /** Prices one call. Sums of calls must not be passed: long-prompt rates depend on the size of each. */
    public static double dollars(Model model, Usage call) {
        Prices prices = model.prices();
        double input = call.input() * prices.input()
                + call.read() * prices.read()
                + call.write() * prices.write()
                + call.longWrite() * prices.longWrite();
        double output = call.output() * prices.output();
        Model.LongPrompt longPrompt = model.longPrompt();
        // Rounded, since an expected split into reads and writes need not add up exactly.
        if (longPrompt != null && Math.round(call.prompt()) > longPrompt.above()) {
            Model.LongPrompt step = longPrompt.stepFor(Math.round(call.prompt()));
            input *= step.inputFactor();
            output *= step.outputFactor();
        }
        return (input + output + call.storedTokenHours() * prices.storagePerHour()) / MILLION;
    }
}
