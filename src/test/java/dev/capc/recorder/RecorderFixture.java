package dev.capc.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Catalogue;
import dev.capc.recorder.log.Kept;
import dev.capc.recorder.relay.Target;
import dev.capc.recorder.trial.TrialSetup;
import dev.capc.recorder.watch.WatchedCall;
import dev.capc.recorder.watch.Watcher;
import dev.capc.support.io.Json;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.HttpMessage;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.Run;
import dev.capc.testing.Wire;
import dev.capc.workspace.PlanFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A recorder before a provider that the test scripts, both on loopback. */
abstract class RecorderFixture implements Watcher.Listener {
    static final String REQUEST = ClaudeCalls.request(ClaudeCalls.RULES);
    static final String REPLY = ClaudeCalls.reply(0, 2000);

    @TempDir
    Path folder;

    final List<String> notices = new CopyOnWriteArrayList<>();
    final List<HttpMessage> received = new CopyOnWriteArrayList<>();
    Path log = Path.of("");
    Kept kept = Kept.PROMPTS;
    TrialSetup trial;

    private final BlockingQueue<WatchedCall> calls = new LinkedBlockingQueue<>();
    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private @Nullable Recorder recorder;

    @BeforeEach
    void nameLog() {
        log = folder.resolve("calls.jsonl");
    }

    @AfterEach
    void stopAll() throws Exception {
        for (AutoCloseable each : started) {
            each.close();
        }
    }

    @Override
    public void call(WatchedCall call) {
        calls.add(call);
    }

    @Override
    public void notice(String message) {
        notices.add(message);
    }

    LoopbackProvider provider(LoopbackProvider.Script script) throws IOException {
        LoopbackProvider provider = new LoopbackProvider((request, wire) -> {
            received.add(request);
            script.answer(request, wire);
        });
        started.push(provider);
        return provider;
    }

    LoopbackProvider record(LoopbackProvider.Script script) throws IOException {
        LoopbackProvider provider = provider(script);
        record(provider.url(), Map.of());
        return provider;
    }

    void record(String to, Map<String, String> environment) {
        recorder = new Recorder(
                new RecorderSetup(Target.of(to), 0, log, kept, trial),
                environment,
                Catalogue.builtIn(),
                LocalDate.of(2026, 3, 1),
                this);
        started.push(recorder);
    }

    /** Saves the plan that a command makes, to be tried by the next recorder. */
    Path plan(double share, Object... command) {
        Path file = folder.resolve("plan.capcplan");
        Run run = Run.capc(Stream.concat(Stream.of(command), Stream.of("--save-plan", file))
                .toArray());
        assertThat(run.exit()).as(run.err()).isZero();
        trial = TrialSetup.of("plan.capcplan", PlanFile.read(file), Catalogue.builtIn(), share);
        return file;
    }

    Recorder recorder() {
        return Objects.requireNonNull(recorder);
    }

    int port() {
        return URI.create(recorder().address()).getPort();
    }

    Wire connect() throws IOException {
        Wire wire = Wire.to(port());
        started.push(wire);
        return wire;
    }

    HttpMessage post(String path, String body, String... headers) throws IOException {
        return connect().post(path, body, headers).read();
    }

    HttpMessage post() throws IOException {
        return post(ClaudeCalls.PATH, REQUEST);
    }

    WatchedCall nextCall() throws InterruptedException {
        return Objects.requireNonNull(calls.poll(60, TimeUnit.SECONDS), "no call was shown");
    }

    static void await(CountDownLatch latch) throws InterruptedException {
        assertThat(latch.await(60, TimeUnit.SECONDS)).isTrue();
    }

    /** Stops the recorder, so that all it has to say has been said. */
    List<String> told() {
        recorder().close();
        return notices;
    }

    List<JsonNode> lines() throws IOException {
        return Json.records("log", Files.readString(log));
    }

    JsonNode billed() {
        return Run.capc("replay", log, "--json").json().path("billed");
    }
}
