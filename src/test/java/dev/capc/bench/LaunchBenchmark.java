package dev.capc.bench;

import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The time from starting a process until a chart's line is on the screen. */
public final class LaunchBenchmark {
    /** A strip that crosses the lower left chart of both windows, and nothing else of that colour. */
    private static final Rectangle STRIP = new Rectangle(330, 530, 40, 150);

    private static final int RUNS = 7;

    private LaunchBenchmark() {}

    public static void main(String[] args) throws AWTException, IOException, InterruptedException {
        String app = Timing.installed("bin/capc-workbench");
        // Only what the bare scene needs, so that it does not pay for opening other jars.
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*(classes|javafx-(base|graphics|controls).*)"))
                .collect(Collectors.joining(File.pathSeparator));
        Robot robot = new Robot();
        double[] bare = new double[RUNS];
        double[] ours = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            bare[run] = launch(robot, "java", "-cp", classPath, BareScene.Start.class.getName());
            ours[run] = launch(robot, app);
        }
        double baseline = Timing.median(Arrays.stream(bare));
        double time = Timing.median(Arrays.stream(ours));
        Timing.row("Launch to drawn charts | %.2f s | bare scene, %.2f s | %.2f×", time, baseline, time / baseline);
    }

    private static double launch(Robot robot, String... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (!hasLine(robot.createScreenCapture(STRIP))) {
            if (!process.isAlive() || System.nanoTime() - start > 60e9) {
                process.destroyForcibly();
                throw new IllegalStateException(command[0] + " drew no chart");
            }
            Thread.sleep(25);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
        Thread.sleep(700);
        return seconds;
    }

    private static boolean hasLine(BufferedImage strip) {
        return Arrays.stream(strip.getRGB(0, 0, STRIP.width, STRIP.height, null, 0, STRIP.width))
                .anyMatch(rgb -> (rgb >> 16 & 255) < 40
                        && Math.abs((rgb >> 8 & 255) - 0x9e) < 25
                        && Math.abs((rgb & 255) - 0x73) < 25);
    }
}
