package dev.capc.traffic.compare;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A cause of the difference in cost a call. Where causes multiply, each gets its mean effect over every order of change. */
public enum Driver {
    MODEL("model"),
    PROMPT_SIZE("promptSize"),
    CACHE_HITS("cacheHits"),
    OUTPUT("output");

    private final String key;

    Driver(String key) {
        this.key = key;
    }

    public String key() {
        return key;
    }

    /** One factor of a cost on both sides. Where a side has nothing to tell it by, it is taken to be the other's. */
    private record Factor(double before, double after) {
        static Factor of(Tally before, Tally after, ToDoubleFunction<Tally> value) {
            double was = value.applyAsDouble(before);
            double is = value.applyAsDouble(after);
            return new Factor(known(was, known(is, 0)), known(is, known(was, 0)));
        }

        private static double known(double value, double otherwise) {
            return Double.isFinite(value) ? value : otherwise;
        }

        double effectBeside(Factor other) {
            return (after - before) * (other.before + other.after) / 2;
        }

        double effectBeside(Factor one, Factor two) {
            return (after - before)
                    * (2 * one.before * two.before
                            + one.before * two.after
                            + one.after * two.before
                            + 2 * one.after * two.after)
                    / 6;
        }
    }

    /**
     * Dollars a call, which add up to the difference.
     *
     * @param byText whether a model that makes more tokens of the same text counts as a dearer model, and not as a longer prompt
     */
    static Map<Driver, Double> split(Tally before, Tally after, boolean byText) {
        ToDoubleFunction<Tally> inputRate =
                side -> side.inputAtRate() / (byText ? side.textTokens() : side.promptTokens());
        ToDoubleFunction<Tally> outputRate = side -> side.outputAtRate() / side.outputTokens();
        Factor price = Factor.of(before, after, inputRate);
        Factor size = Factor.of(
                before,
                after,
                side -> side.plainDollars() == 0
                        ? 0
                        : side.plainDollars() / inputRate.applyAsDouble(side) / side.calls());
        Factor caching =
                Factor.of(before, after, side -> (side.dollars() - side.outputDollars()) / side.plainDollars());
        Factor outputPrice = Factor.of(before, after, outputRate);
        Factor output = Factor.of(
                before,
                after,
                side -> side.outputDollars() == 0
                        ? 0
                        : side.outputDollars() / outputRate.applyAsDouble(side) / side.calls());
        Map<Driver, Double> split = new EnumMap<>(Driver.class);
        split.put(MODEL, price.effectBeside(size, caching) + outputPrice.effectBeside(output));
        split.put(PROMPT_SIZE, size.effectBeside(price, caching));
        split.put(CACHE_HITS, caching.effectBeside(price, size));
        split.put(OUTPUT, output.effectBeside(outputPrice));
        // What is left is the rounding of a difference that is not there.
        split.replaceAll((driver, dollars) -> Math.abs(dollars) < 1e-12 * before.costPerCall() ? 0 : dollars);
        return split;
    }
}
