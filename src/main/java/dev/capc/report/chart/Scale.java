package dev.capc.report.chart;

import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Maps an axis's values to shares of its length, and chooses its ticks. */
public record Scale(Axis axis, boolean log, double min, double max) {
    private static final double[][] LOG_STEPS = {{1, 1.5, 2, 3, 4, 6, 8}, {1, 2, 3, 5}, {1, 2, 5}, {1, 3}, {1}};

    static Scale fit(Axis axis, DoubleSummaryStatistics data) {
        if (axis.isCategorical()) {
            return new Scale(axis, false, -0.5, axis.categories().size() - 0.5);
        }
        boolean log = axis.log() && (Double.isNaN(axis.min()) ? data.getMin() : axis.min()) > 0;
        double min = !Double.isNaN(axis.min())
                ? axis.min()
                : log
                        ? data.getMin() / Math.max(1.2, Math.pow(data.getMax() / data.getMin(), 0.13))
                        : Math.min(0, data.getMin() * 1.05);
        double max =
                !Double.isNaN(axis.max()) ? axis.max() : log ? data.getMax() * 1.2 : Math.max(0, data.getMax() * 1.05);
        return new Scale(axis, log, min, max > min ? max : min + 1);
    }

    double share(double value) {
        return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
    }

    /** The inverse of {@link #share}, kept to the axis. Of categories it gives the nearest. */
    double valueAt(double share) {
        double within = Math.max(0, Math.min(1, share));
        double value = log ? min * Math.pow(max / min, within) : min + within * (max - min);
        return axis.isCategorical() ? Math.max(0, Math.min(axis.categories().size() - 1, Math.round(value))) : value;
    }

    /** Whether a closer look could still tell its values apart. */
    boolean canNarrow() {
        return axis.isCategorical()
                ? axis.categories().size() > 2
                : max - min > (axis.unit() == Unit.COUNT ? 3 : Math.abs(max) * 0.02);
    }

    boolean holds(double value) {
        return share(value) >= -1e-9 && share(value) <= 1 + 1e-9;
    }

    /** Round values, no more than {@code most} of them. */
    List<Double> ticks(int most) {
        if (axis.isCategorical()) {
            int count = axis.categories().size();
            int step = (count + most - 1) / most;
            return IntStream.iterate(0, i -> i < count, i -> i + step)
                    .mapToObj(i -> (double) i)
                    .toList();
        }
        return log && max / min >= 2.5 ? logTicks(most) : linearTicks(most);
    }

    String label(double tick) {
        if (axis.unit() == Unit.DOLLARS && tick > 0 && tick < 100 && Math.abs(tick - Math.rint(tick)) > 1e-9) {
            return NumberFormats.price(tick);
        }
        return axis.isCategorical() ? axis.format(tick) : axis.unit().tick(tick);
    }

    private List<Double> linearTicks(int most) {
        double rough = Math.max((max - min) / most, axis.unit() == Unit.COUNT ? 1 : 0);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(m -> m * power >= rough)
                        .findFirst()
                        .orElse(10);
        return LongStream.rangeClosed((long) Math.ceil(min / step - 1e-9), (long) Math.floor(max / step + 1e-9))
                .mapToObj(i -> i * step)
                .toList();
    }

    private List<Double> logTicks(int most) {
        List<Double> ticks = new ArrayList<>();
        for (double[] steps : LOG_STEPS) {
            ticks.clear();
            for (int power = (int) Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
                for (double step : steps) {
                    double tick = step * Math.pow(10, power);
                    if (holds(tick) && (axis.unit() != Unit.COUNT || tick == Math.rint(tick))) {
                        ticks.add(tick);
                    }
                }
            }
            if (ticks.size() <= most) {
                return ticks;
            }
        }
        int every = (ticks.size() + most - 1) / most;
        return IntStream.range(0, ticks.size())
                .filter(i -> i % every == 0)
                .mapToObj(ticks::get)
                .toList();
    }
}
