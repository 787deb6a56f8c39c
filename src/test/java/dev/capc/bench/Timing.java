package dev.capc.bench;

import dev.capc.support.io.UserFiles;
import dev.capc.testing.SharedData;
import dev.capc.text.token.Encoding;
import dev.capc.versions.Version;
import dev.capc.versions.VersionsSetup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the benchmarks share: medians, retained memory, and real text of any size. */
final class Timing {
    private Timing() {}

    static double median(DoubleStream values) {
        return percentile(values, 0.5);
    }

    static double percentile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted[(int) (share * (sorted.length - 1))];
    }

    static double milliseconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** The median of some runs, after as many to warm up. */
    static double warm(int runs, Runnable work) {
        IntStream.range(0, runs).forEach(run -> work.run());
        return median(IntStream.range(0, runs).mapToDouble(run -> milliseconds(work)));
    }

    static double retainedMegabytes(Supplier<Object> work) {
        double before = usedMegabytes();
        Object result = work.get();
        double after = usedMegabytes();
        java.lang.ref.Reference.reachabilityFence(result);
        return after - before;
    }

    private static double usedMegabytes() {
        // The serial collector leaves some dead objects in place, except at every fourth full collection.
        return IntStream.range(0, 4)
                .mapToDouble(pass -> {
                    System.gc();
                    return (Runtime.getRuntime().totalMemory()
                                    - Runtime.getRuntime().freeMemory())
                            / 1e6;
                })
                .min()
                .orElseThrow();
    }

    /** A file of the installed package, or of the app image that {@code CAPC_APP} names. */
    static String installed(String file) {
        return System.getenv().getOrDefault("CAPC_APP", "/opt/capc-workbench") + "/" + file;
    }

    static void process(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (process.waitFor() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed");
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The user and system time of a command, on all cores. Unlike the clock, it hardly counts what else is running. */
    static double cpuSeconds(String... command) {
        List<String> timed = new ArrayList<>(List.of("sh", "-c", "\"$@\" >/dev/null 2>&1 && times", "sh"));
        timed.addAll(List.of(command));
        try {
            String times = new String(
                    new ProcessBuilder(timed).start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (times.isEmpty()) {
                throw new IllegalStateException(String.join(" ", command) + " failed");
            }
            return Pattern.compile("(\\d+)m([\\d.]+)s")
                    .matcher(times)
                    .results()
                    .mapToDouble(time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String joined(String... sets) {
        return Stream.of(sets)
                .flatMap(set -> SharedData.files("qa/" + set, ".txt").stream())
                .map(UserFiles::text)
                .collect(Collectors.joining("\n"));
    }

    /** The beginning of the English sets, cut to about this many tokens. Past their end they repeat. */
    static String prose(int tokens) {
        String once = joined("squad", "covidqa", "qmsum") + "\n";
        String all = once.repeat(1 + (int) (1.2 * tokens / Encoding.O200K.count(once)));
        int length = (int) ((double) all.length() * tokens / Encoding.O200K.count(all));
        for (int pass = 0; pass < 2; pass++) {
            length = (int) ((double) length * tokens / Encoding.O200K.count(all.substring(0, length)));
        }
        return all.substring(0, length);
    }

    /** Each version has a new clock, and one more sentence inserted somewhere. */
    static VersionsSetup versions(int count, int tokens) {
        StringBuilder text = new StringBuilder(prose(tokens));
        Random random = new Random(1);
        List<Version> versions = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            text.insert(text.indexOf(". ", random.nextInt(text.length() * 9 / 10)) + 2, "Rule " + i + " is new here. ");
            versions.add(
                    new Version("v" + i, "Today is " + LocalDate.of(2026, 1, 1).plusDays(i) + ".\n\n" + text, true));
        }
        return VersionsSetup.NONE.opening("benchmark", versions);
    }

    static void row(String format, Object... values) {
        System.out.println("| " + String.format(Locale.US, format, values) + " |");
    }
}
