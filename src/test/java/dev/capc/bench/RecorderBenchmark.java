package dev.capc.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.replay.Bodies;
import dev.capc.support.Limits;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.HttpMessage;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.RecorderProcess;
import dev.capc.testing.Run;
import dev.capc.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the recorder adds to the time to first byte, and whether it loses a call under load. It runs in a 256 MB heap. */
final class RecorderBenchmark {
    private static final int TIMED = 500;
    private static final int STREAMS = 200;
    private static final int CALLS = 10_000;
    private static final int EVENTS = 20;
    private static final String[] HEAP = {"-Xmx256m", "-XX:+ExitOnOutOfMemoryError"};

    private RecorderBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory("capc-recorder");
        try {
            firstByte(folder.resolve("timed.jsonl"));
            trials(folder);
            if (List.of(args).contains("first-byte")) {
                return;
            }
            load(
                    "Growing conversations, Claude",
                    folder.resolve("claude.jsonl"),
                    ClaudeCalls.PATH,
                    RecorderBenchmark::conversation);
            load("A clock in every prompt, GPT-4o", folder.resolve("gpt.jsonl"), "/v1/chat/completions", call ->
                    """
                    {"model":"gpt-4o","messages":[{"role":"system","content":"Call %d. %s"},{"role":"user","content":"Hello"}]}""".formatted(call, ClaudeCalls.RULES));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static String conversation(int call) {
        String turns = IntStream.range(0, call / STREAMS)
                .mapToObj(turn -> """
                {"role":"user","content":"Question %d of customer %d?"},{"role":"assistant","content":"%s"},""".formatted(turn, call % STREAMS, "It is on its way. ".repeat(10)))
                .collect(Collectors.joining());
        return ClaudeCalls.request(ClaudeCalls.RULES).replace("\"messages\":[", "\"messages\":[" + turns);
    }

    private static void firstByte(Path log) throws Exception {
        LoopbackProvider.Script script = (request, wire) -> {
            if (request.header("Accept").isEmpty()) {
                wire.json(200, ClaudeCalls.reply(2000, 0));
            } else {
                wire.beginStream()
                        .chunk(ClaudeCalls.opening(2000, 0))
                        .chunk(ClaudeCalls.closing())
                        .chunk("");
            }
        };
        try (LoopbackProvider provider = new LoopbackProvider(script);
                RecorderProcess recorder = new RecorderProcess(provider.url(), log, HEAP);
                Wire direct = Wire.to(provider.port());
                Wire through = Wire.to(recorder.port())) {
            for (int copies : new int[] {1, 25}) {
                String body = ClaudeCalls.request(ClaudeCalls.RULES.repeat(copies));
                for (boolean stream : new boolean[] {true, false}) {
                    double[] without = new double[TIMED];
                    double[] with = new double[TIMED];
                    for (int i = 0; i < TIMED; i++) {
                        without[i] = millisToFirstByte(direct, body, stream);
                        with[i] = millisToFirstByte(through, body, stream);
                    }
                    Timing.row(
                            "%s, %d kB request: first byte of the body after %.2f ms direct, %.2f ms recorded (95%%: %.2f ms)",
                            stream ? "Stream" : "Plain",
                            body.length() / 1000,
                            Timing.median(DoubleStream.of(without)),
                            Timing.median(DoubleStream.of(with)),
                            Timing.percentile(DoubleStream.of(with), 0.95));
                }
            }
        }
    }

    /** Each plan is tried on every call, with a prompt of 200 KB and a new question each time. */
    private static void trials(Path folder) throws Exception {
        String text = Timing.prose(41_000);
        Path document = Files.writeString(folder.resolve("document.txt"), text);
        List<String> words = List.of(text.split("\\s+"));
        for (String strategy : List.of("cache-only", "capc-lookup")) {
            Path plan = folder.resolve(strategy + ".capcplan");
            Run.capc("analyze", document, "--strategy", strategy, "--ratio", 8, "--save-plan", plan);
            try (LoopbackProvider provider =
                            new LoopbackProvider((request, wire) -> wire.json(200, ClaudeCalls.reply(2000, 0)));
                    RecorderProcess recorder = new RecorderProcess(
                            provider.url(),
                            folder.resolve(strategy + ".jsonl"),
                            List.of("--apply", plan.toString()),
                            HEAP);
                    Wire direct = Wire.to(provider.port());
                    Wire through = Wire.to(recorder.port())) {
                double[] without = new double[TIMED];
                double[] with = new double[TIMED];
                for (int i = 0; i < TIMED; i++) {
                    String body = Bodies.body(
                                    Bodies.SONNET,
                                    List.of(Bodies.text(text)),
                                    Bodies.text(String.join(" ", words.subList(40 * i, 40 * i + 10))))
                            .toString();
                    without[i] = millisToFirstByte(direct, body, false);
                    with[i] = millisToFirstByte(through, body, false);
                }
                Timing.row(
                        "Trial of %s, %d kB request: %.2f ms direct, %.2f ms with the plan (95%%: %.2f ms; first call %.0f ms)",
                        strategy,
                        text.length() / 1000,
                        Timing.median(DoubleStream.of(without)),
                        Timing.median(DoubleStream.of(with)),
                        Timing.percentile(DoubleStream.of(with), 0.95),
                        with[0]);
            }
        }
    }

    private static double millisToFirstByte(Wire wire, String body, boolean stream) throws IOException {
        long start = System.nanoTime();
        HttpMessage head = wire.post(
                        ClaudeCalls.PATH, body, stream ? "Accept: text/event-stream" : "Content-Type: application/json")
                .readHead();
        if (stream) {
            wire.readChunk();
        } else {
            wire.readBody(head);
        }
        double millis = (System.nanoTime() - start) / 1e6;
        if (stream) {
            wire.readBody(head);
        }
        return millis;
    }

    /** No stream of the first round may end until all of them are open. */
    private static void load(String name, Path log, String path, IntFunction<String> request) throws Exception {
        CountDownLatch allOpen = new CountDownLatch(STREAMS);
        boolean claude = path.equals(ClaudeCalls.PATH);
        String opening = claude ? ClaudeCalls.opening(2000, 0) : ": open\n\n";
        String text = claude
                ? ClaudeCalls.TEXT
                : "data: {\"model\":\"gpt-4o\",\"choices\":[{\"delta\":{\"content\":\"Hello\"}}]}\n\n";
        String closing = claude
                ? ClaudeCalls.closing()
                : "data: {\"usage\":{\"prompt_tokens\":2000,\"completion_tokens\":50}}\n\ndata: [DONE]\n\n";
        LoopbackProvider.Script script = (asked, wire) -> {
            wire.beginStream().chunk(opening);
            allOpen.countDown();
            if (!allOpen.await(1, TimeUnit.MINUTES)) {
                throw new IOException("The streams were not open at once");
            }
            for (int i = 0; i < EVENTS; i++) {
                Thread.sleep(50);
                wire.chunk(text);
            }
            wire.chunk(closing).chunk("");
        };
        AtomicInteger next = new AtomicInteger();
        AtomicInteger whole = new AtomicInteger();
        ExecutorService callers = Executors.newFixedThreadPool(STREAMS);
        try (LoopbackProvider provider = new LoopbackProvider(script);
                RecorderProcess recorder = new RecorderProcess(provider.url(), log, HEAP)) {
            Callable<Integer> caller = () -> {
                try (Wire wire = Wire.to(recorder.port())) {
                    for (int call = next.getAndIncrement(); call < CALLS; call = next.getAndIncrement()) {
                        whole.addAndGet(
                                wire.post(path, request.apply(call))
                                                .read()
                                                .text()
                                                .equals(opening + text.repeat(EVENTS) + closing)
                                        ? 1
                                        : 0);
                    }
                }
                return 0;
            };
            long start = System.nanoTime();
            for (Future<Integer> done : callers.invokeAll(Collections.nCopies(STREAMS, caller), 5, TimeUnit.MINUTES)) {
                done.get();
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            Run run = recorder.stop();
            JsonNode billed = Run.capc("replay", log, "--json").json().path("billed");
            Timing.row(
                    "%s: %d streams at once, %d of %d calls whole in %.0f s, %d shown, %d in the log's bill (%d MB); exit %d%s",
                    name,
                    STREAMS,
                    whole.get(),
                    CALLS,
                    seconds,
                    run.out().lines().takeWhile(line -> !line.isEmpty()).count(),
                    billed.path("calls").asInt(),
                    Files.size(log) / Limits.MEGABYTE,
                    run.exit(),
                    run.err().contains("came faster") ? "; the live diagnosis fell behind" : "");
        } finally {
            callers.shutdownNow();
        }
    }
}
