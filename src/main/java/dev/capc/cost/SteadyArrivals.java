package dev.capc.cost;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.stream.DoubleStream;

/**
 * A prompt that a service shares among its users, whose calls come at random in the active hours of each day.
 *
 * @param copies tenants, regions or accounts that each have their own cache entry
 * @param editsPerDay changes to the prompt, which come at random in the same hours
 */
public record SteadyArrivals(double activeHours, int copies, double editsPerDay) implements Arrivals {
    public static final SteadyArrivals DEFAULT = new SteadyArrivals(24, 1, 0);
    private static final double DAY = 86_400;

    public SteadyArrivals {
        InputException.requireRange("Active hours", activeHours, 0.01, 24);
        InputException.requireRange("Copies", copies, 1, 1e9);
        InputException.requireRange("Edits a day", editsPerDay, 0, 1e12);
    }

    public SteadyArrivals withEditsPerDay(double changed) {
        return new SteadyArrivals(activeHours, copies, changed);
    }

    private double window() {
        return 3600 * activeHours;
    }

    @Override
    public WarmSpells spells(int lifetimeSeconds, double callsPerDay, int oldest) {
        double calls = callsPerDay / copies;
        double rate = calls / window();
        double events = rate + editsPerDay / window();
        // A call is warm if the latest event within its lifetime was a call, not an edit.
        double warm = rate / events * secondsAfterAnEvent(events, lifetimeSeconds, window()) / window();
        // The share of days whose first call finds yesterday's entry: all of them when there is no night.
        double carriedOver =
                activeHours == 24 ? 1 : -Math.expm1(-rate * Math.max(0, lifetimeSeconds - (DAY - window())));
        double[] shares = agesWhenEachDayStartsCold(calls, warm, oldest);
        for (int age = 1; age <= oldest; age++) {
            shares[age] += carriedOver * ((1 - warm) * Math.pow(warm, age) - shares[age]);
        }
        shares[0] = 1 - warm;
        return new WarmSpells(shares, secondsAfterAnEvent(rate, lifetimeSeconds, DAY) / calls);
    }

    /** Each day is then a run whose length follows Poisson's law. */
    private static double[] agesWhenEachDayStartsCold(double calls, double warm, int oldest) {
        double exactly = Math.exp(-calls);
        double more = -Math.expm1(-calls);
        double beyond = calls - more;
        double alive = beyond > 0 ? Math.min(1, warm * calls / beyond) : 0;
        double[] shares = new double[oldest + 1];
        for (int age = 1; age <= oldest; age++) {
            exactly *= calls / age;
            more = Math.max(0, more - exactly);
            beyond = Math.max(0, beyond - more);
            shares[age] = Math.pow(alive, age) * (more + beyond * (1 - alive)) / calls;
        }
        return shares;
    }

    /**
     * How many of the day's first seconds are expected to have an event within the lifetime before them: the integral of
     * 1 − e^(−rate·a(x)). The active seconds a(x) are linear in x between the corners, so it is exact.
     */
    private double secondsAfterAnEvent(double rate, int lifetime, double until) {
        double[] corners = DoubleStream.of(0, window(), lifetime % DAY, (lifetime + window()) % DAY, until)
                .filter(x -> x <= until)
                .sorted()
                .toArray();
        double seconds = 0;
        for (int i = 1; i < corners.length; i++) {
            double start = rate * (activeUpTo(corners[i - 1]) - activeUpTo(corners[i - 1] - lifetime));
            double end = rate * (activeUpTo(corners[i]) - activeUpTo(corners[i] - lifetime));
            double chance = Math.abs(end - start) < 1e-4
                    ? -Math.expm1(-(start + end) / 2)
                    : 1 - (Math.exp(-start) - Math.exp(-end)) / (end - start);
            seconds += chance * (corners[i] - corners[i - 1]);
        }
        return seconds;
    }

    private double activeUpTo(double second) {
        double days = Math.floor(second / DAY);
        return days * window() + Math.min(second - days * DAY, window());
    }

    @Override
    public String key() {
        return "steady";
    }

    @Override
    public String describe() {
        return "at random "
                + (activeHours == 24
                        ? "round the clock"
                        : "in " + NumberFormats.ratio(activeHours) + " hours of the day")
                + (copies > 1 ? ", shared among " + NumberFormats.count(copies) + " separate caches" : "")
                + (editsPerDay > 0 ? ", with " + NumberFormats.ratio(editsPerDay) + " edits a day" : "");
    }
}
