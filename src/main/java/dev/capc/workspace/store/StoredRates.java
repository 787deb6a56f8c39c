package dev.capc.workspace.store;

import dev.capc.pricing.Rates;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A model's rates. They are lists in a fixed order, so that the same model is always the same text. */
record StoredRates(List<OptionRate> options, List<MediumRate> media, List<Integer> peakHours) {
    record OptionRate(String option, double factor, double read) {}

    record MediumRate(Rates.Medium medium, double input, double read, double output) {}

    static StoredRates of(Rates rates) {
        List<OptionRate> options = new ArrayList<>();
        new TreeMap<>(rates.options())
                .forEach((option, rate) -> options.add(new OptionRate(option, rate.factor(), rate.read())));
        List<MediumRate> media = new ArrayList<>();
        new TreeMap<>(rates.media())
                .forEach((medium, rate) -> media.add(new MediumRate(medium, rate.input(), rate.read(), rate.output())));
        return new StoredRates(options, media, rates.peakHours());
    }

    Rates toDomain() {
        Map<String, Rates.Rate> byOption = new HashMap<>();
        options.forEach(rate -> byOption.put(rate.option, new Rates.Rate(rate.factor, rate.read)));
        Map<Rates.Medium, Rates.MediumRate> byMedium = new EnumMap<>(Rates.Medium.class);
        media.forEach(rate -> byMedium.put(rate.medium, new Rates.MediumRate(rate.input, rate.read, rate.output)));
        return new Rates(byOption, byMedium, peakHours);
    }
}
