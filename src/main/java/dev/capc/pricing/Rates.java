package dev.capc.pricing;

import dev.capc.support.InputException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;

/**
 * The multiples of a model's list prices that some calls pay.
 *
 * @param options by billing option, such as {@code service_tier=flex}
 * @param peakHours the hours of a weekday, in UTC, outside which {@link #OFF_PEAK} applies; empty when the time does not matter
 */
public record Rates(Map<String, Rate> options, Map<Medium, MediumRate> media, List<Integer> peakHours) {
    public static final String OFF_PEAK = "hours=off-peak";

    /** @param read of cache reads, which some discounts leave alone */
    public record Rate(double factor, double read) {
        public Rate {
            InputException.requireRange("A rate", factor, 0, 10_000);
            InputException.requireRange("A rate", read, 0, 10_000);
        }
    }

    public enum Medium {
        AUDIO,
        IMAGE
    }

    /** @param output 0 when unknown */
    public record MediumRate(double input, double read, double output) {}

    public Rates {
        options = Map.copyOf(options);
        media = Map.copyOf(media);
        peakHours = List.copyOf(peakHours);
    }

    public boolean isOffPeak(Instant time) {
        ZonedDateTime utc = time.atZone(ZoneOffset.UTC);
        return !peakHours.isEmpty()
                && (utc.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0 || !peakHours.contains(utc.getHour()));
    }

    Rates atAnyHour() {
        return peakHours.isEmpty() ? this : new Rates(options, media, List.of());
    }
}
