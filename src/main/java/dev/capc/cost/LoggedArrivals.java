package dev.capc.cost;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The times of a log's calls. The traffic's calls a day scale them to a month. */
public final class LoggedArrivals implements Arrivals {
    private final String name;
    private final double[] gaps;
    private final @Nullable LoggedBill bill;
    private final Map<List<Integer>, WarmSpells> worked = new ConcurrentHashMap<>();

    /** @param gaps seconds from the call before to each call; infinite where no earlier call could have warmed its entry */
    public LoggedArrivals(String name, double... gaps) {
        this(name, gaps, null);
    }

    private LoggedArrivals(String name, double[] gaps, @Nullable LoggedBill bill) {
        this.bill = bill;
        InputException.requireRange("The number of logged calls", gaps.length, 1, Integer.MAX_VALUE);
        if (!Arrays.stream(gaps).allMatch(gap -> gap >= 0)) {
            throw new InputException(name, "has a gap between calls that is not a time");
        }
        this.name = name;
        this.gaps = gaps.clone();
    }

    /** @param entries for each cache entry (a prompt, an account), the seconds at which it was called */
    public static LoggedArrivals of(String name, List<double[]> entries) {
        return new LoggedArrivals(
                name,
                entries.stream()
                        .map(times -> Arrays.stream(times).sorted().toArray())
                        .flatMapToDouble(times -> IntStream.range(0, times.length)
                                .mapToDouble(i -> i == 0
                                        ? Double.POSITIVE_INFINITY
                                        : Math.round((times[i] - times[i - 1]) * 1000) / 1000.0))
                        .toArray());
    }

    public String name() {
        return name;
    }

    /** Empty when the log has no price, or was saved without it. */
    public Optional<LoggedBill> bill() {
        return Optional.ofNullable(bill);
    }

    public LoggedArrivals withBill(@Nullable LoggedBill known) {
        return new LoggedArrivals(name, gaps, known);
    }

    public DoubleStream gaps() {
        return Arrays.stream(gaps);
    }

    @Override
    public WarmSpells spells(int lifetimeSeconds, double callsPerDay, int oldest) {
        return worked.computeIfAbsent(List.of(lifetimeSeconds, oldest), key -> {
            double[] shares = new double[oldest + 1];
            double held = 0;
            int age = -1;
            for (double gap : gaps) {
                age = gap <= lifetimeSeconds ? age + 1 : 0;
                held += Math.min(gap, lifetimeSeconds);
                if (age <= oldest) {
                    shares[age] += 1.0 / gaps.length;
                }
            }
            return new WarmSpells(shares, held / gaps.length);
        });
    }

    @Override
    public String key() {
        return "logged";
    }

    @Override
    public String describe() {
        return "timed as the " + NumberFormats.count(gaps.length, "call") + " of " + name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LoggedArrivals logged
                && name.equals(logged.name)
                && Arrays.equals(gaps, logged.gaps)
                && Objects.equals(bill, logged.bill);
    }

    @Override
    public int hashCode() {
        return name.hashCode() + gaps.length;
    }
}
