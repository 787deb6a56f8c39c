package dev.capc.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.Scenario;
import dev.capc.log.read.LogFiles;
import dev.capc.pricing.Catalogue;
import dev.capc.replay.Bodies;
import dev.capc.replay.Replay;
import dev.capc.report.chart.Drawing;
import dev.capc.report.traffic.context.ContextSection;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.AgentScript;
import dev.capc.testing.SharedData;
import dev.capc.traffic.plan.ContextSearch;
import dev.capc.traffic.plan.ContextTrial;
import dev.capc.traffic.plan.WhatIfRunner;
import dev.capc.traffic.spend.SpendProfile;
import dev.capc.workspace.UserPrices;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Times {@code capc replay} on 250 MB of Claude Code transcripts, in turn with ccusage and with a log a tenth the size.
 * CAPC_CCUSAGE names ccusage's executable; without it that comparison is left out. Peak memory needs Linux.
 */
public final class ReplayBenchmark {
    private static final int FILES = 80;
    private static final int RUNS = 5;
    private static final long BODY_BYTES = 300_000_000;
    private static final Path WORK = Path.of("target", "replay-benchmark").toAbsolutePath();

    /** Our names for the totals, and ccusage's. */
    private static final List<List<String>> TOTALS = List.of(
            List.of("inputTokens", "inputTokens"),
            List.of("cacheReadTokens", "cacheReadTokens"),
            List.of("cacheWriteTokens", "cacheCreationTokens"),
            List.of("outputTokens", "outputTokens"),
            List.of("cost", "totalCost"));

    private record Timed(double seconds, long peakMegabytes, JsonNode output) {}

    private ReplayBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path large = copies(FILES);
        Map<String, List<String>> commands = new LinkedHashMap<>();
        commands.put("bill", capc(large, "--bill"));
        commands.put("all", capc(large));
        commands.put("tenth", capc(copies(FILES / 10)));
        Optional.ofNullable(System.getenv("CAPC_CCUSAGE"))
                .ifPresent(
                        ccusage -> commands.put("ccusage", List.of(ccusage, "claude", "daily", "--offline", "--json")));
        Map<String, List<Timed>> runs = new LinkedHashMap<>();
        // In turn, so that a busy moment slows them all.
        for (int run = 0; run < RUNS; run++) {
            for (Map.Entry<String, List<String>> command : commands.entrySet()) {
                runs.computeIfAbsent(command.getKey(), name -> new ArrayList<>())
                        .add(time(command.getValue(), large));
            }
        }
        Map<String, Timed> medians = new LinkedHashMap<>();
        runs.forEach((name, times) -> medians.put(
                name,
                times.stream()
                        .sorted(Comparator.comparingDouble(Timed::seconds))
                        .toList()
                        .get(RUNS / 2)));
        System.out.println("| Run, on "
                + LogFiles.of(List.of(large)).stream()
                                .mapToLong(LogFiles.Stamp::size)
                                .sum()
                        / 1_000_000 + " MB | Seconds | Peak MB |\n|---|---|---|");
        medians.forEach((name, timed) -> Timing.row("%s | %.2f | %d", name, timed.seconds, timed.peakMegabytes));
        Timing.row("Ten times the log | %.1f× |", medians.get("all").seconds / medians.get("tenth").seconds);
        Timed theirs = medians.get("ccusage");
        if (theirs != null) {
            Stream.of("bill", "all")
                    .forEach(name ->
                            Timing.row("%s ÷ ccusage | %.1f× |", name, medians.get(name).seconds / theirs.seconds));
            TOTALS.forEach(names -> Timing.row(
                    "%s, ours and ccusage's | %.2f | %.2f",
                    names.get(0),
                    medians.get("bill").output.path("billed").path(names.get(0)).asDouble(),
                    theirs.output.path("totals").path(names.get(1)).asDouble()));
        }
        slider();
        withBodies();
    }

    /** What the window works out for each position of the trigger: the cost, the losses and the curve's layout. */
    private static void slider() {
        Replay replay = AgentScript.replay(SharedData.path("agents/claude-code"));
        SpendProfile profile = new SpendProfile(replay, Progress.NONE);
        ContextSearch search = new WhatIfRunner(replay, Catalogue.builtIn(), UserPrices.date())
                .advise(Scenario.of(UserPrices.current(Catalogue.DEFAULT_MODEL)), Progress.NONE)
                .context();
        double[] times = search.trials(Progress.NONE).stream()
                .flatMapToDouble(from -> IntStream.rangeClosed(0, 10)
                        .mapToDouble(step -> Timing.milliseconds(() -> {
                            ContextTrial trial = search.trial(
                                    from.at(Math.round(from.dial().least()
                                            + (from.dial().most() - from.dial().least()) * step / 10)),
                                    Progress.NONE);
                            Drawing.of(ContextSection.curve(trial, profile, ""), 560, 290);
                        })))
                .toArray();
        Timing.row(
                "A slider position, median and slowest | %.0f ms | %.0f ms",
                Timing.median(Arrays.stream(times)), Timing.percentile(Arrays.stream(times), 1));
    }

    /** The real transcripts again and again, each round with its own ids and in a month of its own. */
    private static Path copies(int files) throws IOException {
        List<Path> real = SharedData.files("agents/claude-code", ".gz");
        Path root = WORK.resolve(files + "-transcripts");
        for (int file = 0; file < files; file++) {
            int round = file / real.size();
            String session =
                    real.get(file % real.size()).getFileName().toString().replace(".jsonl.gz", "");
            String renamed = "%08x".formatted(round) + session.substring(8);
            try (InputStream in = new GZIPInputStream(Files.newInputStream(real.get(file % real.size())))) {
                Files.writeString(
                        Files.createDirectories(root.resolve("projects/round-" + round))
                                .resolve(renamed + ".jsonl"),
                        new String(in.readAllBytes(), StandardCharsets.UTF_8)
                                .replace(session, renamed)
                                .replaceAll("(msg|req|toolu)_01", "$1_" + "%02x".formatted(round))
                                .replace("\"2026-02-", "\"%d-%02d-".formatted(2026 + round / 12, 1 + round % 12)));
            }
        }
        return root;
    }

    private static List<String> capc(Path log, String... more) {
        return Stream.concat(Stream.of("./capc", "replay", log.toString(), "--json"), Stream.of(more))
                .toList();
    }

    private static Timed time(List<String> command, Path log) throws IOException, InterruptedException {
        Path output = WORK.resolve("output.json");
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(WORK.resolve("errors.txt").toFile());
        builder.environment().put("CLAUDE_CONFIG_DIR", log.toString());
        builder.environment().put("JAVA_TOOL_OPTIONS", "-Xmx512m");
        long start = System.nanoTime();
        Process process = builder.start();
        long peak = 0;
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakMegabytes(process));
        }
        return new Timed((System.nanoTime() - start) / 1e9, peak, Json.parse(command.get(0), UserFiles.text(output)));
    }

    /** The bill of a large log is the first line on stderr. */
    private static void withBodies() throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(capc(generateBodies())).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        long start = System.nanoTime();
        Process process = builder.start();
        try (BufferedReader notes = process.errorReader(StandardCharsets.UTF_8)) {
            notes.readLine();
            System.out.println("| 300 MB with request bodies: the bill | "
                    + NumberFormats.ratio((System.nanoTime() - start) / 1e9) + " | |");
            notes.transferTo(Writer.nullWriter());
        }
        process.waitFor();
        System.out.println("| 300 MB with request bodies: all | "
                + NumberFormats.ratio((System.nanoTime() - start) / 1e9) + " | |");
    }

    /** Conversations of twelve calls, every third with a clock in its system prompt. */
    private static Path generateBodies() throws IOException {
        Path log = Files.createDirectories(WORK).resolve("bodies.jsonl");
        Random random = new Random(1);
        String rules = Bodies.words(4000, 1);
        try (Writer out = Files.newBufferedWriter(log)) {
            long written = 0;
            for (int call = 0; written < BODY_BYTES; ) {
                boolean clocked = call % 36 == 0;
                List<String> turns = new ArrayList<>();
                for (int turn = 0; turn < 12; turn++, call++) {
                    turns.add(Bodies.words(300, random.nextInt()));
                    int prompt = 4325 + (turn + 1) * 417;
                    int read = clocked || call < 13 ? 0 : prompt - 417;
                    String line = Bodies.at(
                                            call * 15,
                                            Bodies.body(
                                                    Bodies.SONNET,
                                                    List.of(Bodies.marked((clocked ? "Time " + call : "") + rules)),
                                                    IntStream.range(0, turns.size())
                                                            .mapToObj(i -> i == turns.size() - 1
                                                                    ? Bodies.marked(turns.get(i))
                                                                    : Bodies.text(turns.get(i)))
                                                            .toArray(ObjectNode[]::new)))
                                    .set(
                                            "response",
                                            Bodies.json("{'id':'m" + call
                                                    + "','usage':{'input_tokens':3,'output_tokens':86,'cache_read_input_tokens':"
                                                    + read + ",'cache_creation_input_tokens':" + (prompt - read)
                                                    + "}}"))
                            + "\n";
                    out.write(line);
                    written += line.length();
                    turns.add(Bodies.words(80, random.nextInt()));
                }
            }
        }
        return log;
    }

    private static long peakMegabytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }
}
