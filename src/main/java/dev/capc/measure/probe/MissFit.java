package dev.capc.measure.probe;

import dev.capc.cost.MissCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Fits a {@link MissCurve} by least squares. For a given scale the curve is linear in its two other numbers. */
final class MissFit {
    private static final double LEAST_SCALE = 0.25;
    private static final double SCALE_STEP = 1.02;

    /** A steady miss rate rules long runs, so both terms are kept only if together they cut the error this far. */
    private static final double WORTH_TWO_TERMS = 0.25;

    private MissFit() {}

    /** @param misses the mean number of misses after 1, 2, 3… calls */
    static MissCurve of(double[] misses) {
        if (misses[misses.length - 1] == 0) {
            return MissCurve.NEVER;
        }
        double[] calls =
                IntStream.rangeClosed(1, misses.length).asDoubleStream().toArray();
        double cc = dot(calls, calls);
        double cm = dot(calls, misses);
        List<MissCurve> single = new ArrayList<>(List.of(new MissCurve(0, 1, Math.min(1, cm / cc))));
        List<MissCurve> both = new ArrayList<>();
        // A warm-up that has not begun to fade within the probe cannot be told from steady misses.
        for (double scale = LEAST_SCALE; scale <= misses.length / 2.0; scale *= SCALE_STEP) {
            double fixed = scale;
            double[] fade =
                    Arrays.stream(calls).map(n -> 1 - Math.exp(-n / fixed)).toArray();
            double ff = dot(fade, fade);
            double fc = dot(fade, calls);
            double fm = dot(fade, misses);
            single.add(new MissCurve(fm / ff, scale, 0));
            double warmUp = (fm * cc - cm * fc) / (ff * cc - fc * fc);
            double steady = (cm * ff - fm * fc) / (ff * cc - fc * fc);
            if (warmUp > 0 && warmUp <= misses.length && steady > 0 && steady <= 1) {
                both.add(new MissCurve(warmUp, scale, steady));
            }
        }
        Comparator<MissCurve> byError = Comparator.comparingDouble(curve -> error(curve, misses));
        MissCurve simple = Collections.min(single, byError);
        return both.stream()
                .min(byError)
                .filter(curve -> error(curve, misses) < WORTH_TWO_TERMS * error(simple, misses))
                .orElse(simple);
    }

    private static double error(MissCurve curve, double[] misses) {
        return IntStream.range(0, misses.length)
                .mapToDouble(i -> Math.pow(curve.misses(i + 1) - misses[i], 2))
                .sum();
    }

    private static double dot(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> left[i] * right[i])
                .sum();
    }
}
