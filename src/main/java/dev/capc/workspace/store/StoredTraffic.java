package dev.capc.workspace.store;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.capc.cost.Arrivals;
import dev.capc.cost.LoggedArrivals;
import dev.capc.cost.LoggedBill;
import dev.capc.cost.RunArrivals;
import dev.capc.cost.SteadyArrivals;
import dev.capc.cost.Traffic;
import dev.capc.support.InputException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A scenario's traffic. */
record StoredTraffic(
        StoredArrivals arrivals,
        double callsPerDay,
        int queryTokens,
        int outputTokens,
        int rounds,
        @Nullable Integer resultTokens) {
    static StoredTraffic of(Traffic traffic) {
        StoredArrivals arrivals;
        if (traffic.arrivals() instanceof SteadyArrivals steady) {
            arrivals = new Steady(steady.activeHours(), steady.copies(), steady.editsPerDay());
        } else if (traffic.arrivals() instanceof LoggedArrivals logged) {
            arrivals = new Logged(
                    logged.name(),
                    logged.gaps().mapToObj(Double::toString).collect(Collectors.joining(" ")),
                    logged.bill().orElse(null));
        } else {
            arrivals = new Runs(traffic.calls(), traffic.gapSeconds(), traffic.randomGaps());
        }
        return new StoredTraffic(
                arrivals,
                traffic.callsPerDay(),
                traffic.queryTokens(),
                traffic.outputTokens(),
                traffic.rounds(),
                traffic.resultTokens());
    }

    Traffic toDomain() {
        return new Traffic(
                arrivals.toDomain(),
                callsPerDay,
                queryTokens,
                outputTokens,
                rounds,
                Objects.requireNonNullElse(resultTokens, 0));
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "pattern")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Steady.class, name = "steady"),
        @JsonSubTypes.Type(value = Runs.class, name = "runs"),
        @JsonSubTypes.Type(value = Logged.class, name = "logged")
    })
    sealed interface StoredArrivals {
        Arrivals toDomain();
    }

    record Steady(double activeHours, int copies, double editsPerDay) implements StoredArrivals {
        @Override
        public Arrivals toDomain() {
            return new SteadyArrivals(activeHours, copies, editsPerDay);
        }
    }

    record Runs(int calls, double gapSeconds, boolean randomGaps) implements StoredArrivals {
        @Override
        public Arrivals toDomain() {
            return new RunArrivals(calls, gapSeconds, randomGaps);
        }
    }

    /** @param gaps seconds, in one string, since a list would take a line for each call */
    record Logged(String name, String gaps, @Nullable LoggedBill bill) implements StoredArrivals {
        @Override
        public Arrivals toDomain() {
            try {
                return new LoggedArrivals(
                                name,
                                Arrays.stream(gaps.split(" "))
                                        .mapToDouble(Double::parseDouble)
                                        .toArray())
                        .withBill(bill);
            } catch (NumberFormatException e) {
                throw new InputException(name, "has a gap between calls that is not a number");
            }
        }
    }
}
