package dev.capc.measure.run;

import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Where a result came from and what it cost.
 *
 * @param servedAs the model's name at the endpoint; empty when it is {@code model}
 * @param unconfirmedDollars the most that calls with no token counts, and surcharges with no known rate, may add
 * @param surcharges the billing options that replies showed, as {@code name=value}
 * @param stopped why the run is not complete; empty when it is
 */
public record Receipt(
        String model,
        String servedAs,
        String ttl,
        String host,
        String date,
        boolean simulated,
        int calls,
        double dollars,
        double unconfirmedDollars,
        List<String> surcharges,
        String stopped) {
    public static final String RUNNING = "Still running";

    public Receipt {
        Stream.of(model, servedAs, ttl, host, date, stopped).forEach(Objects::requireNonNull);
    }

    public boolean complete() {
        return stopped.isEmpty();
    }

    public String basis() {
        return simulated ? "simulated" : "measured";
    }

    /** The model that answered. */
    public String answeredBy() {
        return servedAs.isEmpty() ? model : servedAs;
    }

    public Receipt stoppedBy(String reason) {
        return new Receipt(
                model, servedAs, ttl, host, date, simulated, calls, dollars, unconfirmedDollars, surcharges, reason);
    }

    public String describe() {
        if (simulated) {
            return "Simulated: a rehearsal of " + model + " in " + NumberFormats.count(calls, "call")
                    + ". Nothing was sent or paid; real calls would have cost about " + NumberFormats.dollars(dollars)
                    + ".";
        }
        return "Measured on " + answeredBy() + " at " + host + ", " + date + ": " + NumberFormats.count(calls, "call")
                + ", "
                + NumberFormats.dollars(dollars)
                + " at " + (servedAs.isEmpty() ? "list prices" : "the prices of " + model)
                + (surcharges.isEmpty() ? "" : " under " + String.join(" and ", surcharges))
                + (unconfirmedDollars > 0
                        ? ", and up to " + NumberFormats.dollars(unconfirmedDollars)
                                + " for calls that brought no token counts"
                                + (surcharges.isEmpty() ? "" : " or whose rate is unknown")
                        : "")
                + ".";
    }
}
