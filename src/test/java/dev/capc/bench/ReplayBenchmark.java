package dev.capc.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.read.LogFiles;
import dev.capc.replay.Bodies;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Times {@code capc replay} on a generated Claude Code log of 100,000 calls, beside ccusage and beside a log a tenth the
 * size. CAPC_CCUSAGE names ccusage's executable; without it that comparison is left out. Peak memory needs Linux.
 */
public final class ReplayBenchmark {
    private static final int CALLS = 100_000;
    private static final int CALLS_PER_SESSION = 200;
    private static final int RUNS = 3;
    private static final long BODY_BYTES = 300_000_000;
    private static final Path WORK = Path.of("target", "replay-benchmark").toAbsolutePath();
    private static final List<String> MODELS =
            List.of("claude-sonnet-4-5-20250929", "claude-haiku-4-5-20251001", "claude-opus-4-5-20251101");
    /** Our names for the totals, and ccusage's. */
    private static final List<List<String>> TOTALS = List.of(
            List.of("inputTokens", "inputTokens"),
            List.of("cacheReadTokens", "cacheReadTokens"),
            List.of("cacheWriteTokens", "cacheCreationTokens"),
            List.of("outputTokens", "outputTokens"),
            List.of("cost", "totalCost"));

    private record Timing(double seconds, long peakMegabytes, JsonNode output) {}

    private ReplayBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path small = generate(CALLS / 10);
        Path large = generate(CALLS);

        Timing tenth = median(capc(small), small);
        Timing ours = median(capc(large), large);
        System.out.println("| Run | Seconds | Peak MB |\n|---|---|---|");
        print("capc replay, 10,000 calls", tenth);
        print(
                "capc replay, 100,000 calls, "
                        + LogFiles.of(List.of(large)).stream()
                                        .mapToLong(LogFiles.Stamp::size)
                                        .sum()
                                / 1_000_000 + " MB",
                ours);
        System.out.println("| Ten times the log | " + NumberFormats.ratio(ours.seconds / tenth.seconds) + "× | "
                + NumberFormats.ratio((double) ours.peakMegabytes / Math.max(1, tenth.peakMegabytes)) + "× |");
        withBodies();
        String ccusage = System.getenv("CAPC_CCUSAGE");
        if (ccusage != null) {
            Timing theirs = median(List.of(ccusage, "monthly", "--offline", "--json"), large);
            print("ccusage, 100,000 calls", theirs);
            System.out.println("| ccusage ÷ capc | " + NumberFormats.ratio(theirs.seconds / ours.seconds)
                    + "× | |\n\n| Total | capc | ccusage |\n|---|---|---|");
            TOTALS.forEach(names -> System.out.println("| " + names.get(0) + " | "
                    + NumberFormats.plain(
                            ours.output.path("billed").path(names.get(0)).asDouble()) + " | "
                    + NumberFormats.plain(
                            theirs.output.path("totals").path(names.get(1)).asDouble()) + " |"));
        }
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

    private static void print(String name, Timing timing) {
        System.out.println(
                "| " + name + " | " + NumberFormats.ratio(timing.seconds) + " | " + timing.peakMegabytes + " |");
    }

    private static List<String> capc(Path log) {
        return List.of("./capc", "replay", log.toString(), "--json");
    }

    private static Timing median(List<String> command, Path log) throws IOException, InterruptedException {
        List<Timing> timings = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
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
            timings.add(new Timing(
                    (System.nanoTime() - start) / 1e9, peak, Json.parse(command.get(0), UserFiles.text(output))));
        }
        timings.sort(Comparator.comparingDouble(Timing::seconds));
        return timings.get(RUNS / 2);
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

    /** Each call is a tool result and an answer; every third answer spans two lines. */
    private static Path generate(int calls) throws IOException {
        Path root = WORK.resolve(calls + "-calls");
        Random random = new Random(calls);
        Instant now = Instant.parse("2026-09-01T08:00:00Z");
        for (int session = 0; session < calls / CALLS_PER_SESSION; session++) {
            String id = new UUID(random.nextLong(), random.nextLong()).toString();
            try (Writer out =
                    Files.newBufferedWriter(Files.createDirectories(root.resolve("projects/project-" + session % 10))
                            .resolve(id + ".jsonl"))) {
                int cached = 0;
                for (int turn = 0; turn < CALLS_PER_SESSION; turn++) {
                    boolean paused = random.nextInt(40) == 0;
                    now = now.plusMillis(paused ? 600_000 : 5000 + random.nextInt(40_000));
                    ObjectNode asked = line("user", id, now, random);
                    asked.putObject("message")
                            .put("role", "user")
                            .putArray("content")
                            .addObject()
                            .put("type", "tool_result")
                            .put("content", Bodies.words(220, random.nextInt()));
                    int added = turn == 0 ? 15_000 : 100 + random.nextInt(900);
                    ObjectNode answer =
                            line("assistant", id, now, random).put("requestId", "req_" + session + "_" + turn);
                    ObjectNode message = answer.putObject("message")
                            .put("id", "msg_" + session + "_" + turn)
                            .put("model", MODELS.get(session % MODELS.size()))
                            .put("role", "assistant");
                    message.putArray("content")
                            .addObject()
                            .put("type", "text")
                            .put("text", Bodies.words(80, random.nextInt()));
                    message.putObject("usage")
                            .put("input_tokens", 1 + random.nextInt(9))
                            .put("cache_creation_input_tokens", paused ? cached + added : added)
                            .put("cache_read_input_tokens", paused ? 0 : cached)
                            .put("output_tokens", 20 + random.nextInt(600))
                            .put("service_tier", "standard");
                    cached += added;
                    out.write(asked + "\n" + (answer + "\n").repeat(turn % 3 == 0 ? 2 : 1));
                }
            }
        }
        return root;
    }

    private static ObjectNode line(String type, String session, Instant time, Random random) {
        return Json.object()
                .put("type", type)
                .put("isSidechain", false)
                .put("cwd", "/project")
                .put("sessionId", session)
                .put("version", "2.1.0")
                .put("uuid", new UUID(random.nextLong(), random.nextLong()).toString())
                .put(
                        "timestamp",
                        DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
                                .withZone(ZoneOffset.UTC)
                                .format(time));
    }
}
