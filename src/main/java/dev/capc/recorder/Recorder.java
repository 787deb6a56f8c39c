package dev.capc.recorder;

import dev.capc.pricing.Catalogue;
import dev.capc.recorder.log.BackgroundCalls;
import dev.capc.recorder.log.CallLine;
import dev.capc.recorder.log.CallLog;
import dev.capc.recorder.relay.Relay;
import dev.capc.recorder.trial.Trial;
import dev.capc.recorder.watch.Recording;
import dev.capc.recorder.watch.Watcher;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.time.LocalDate;
import java.util.Map;

/** Serves on loopback, passes each call on to one address, logs it, and keeps a running diagnosis. */
public final class Recorder implements AutoCloseable {
    private final RecorderSetup setup;
    private final Watcher watcher;
    private final CallLog log;
    private final Relay relay;
    private final int port;
    private boolean closed;

    /**
     * Returns once calls are being taken.
     *
     * @param environment may name a proxy
     * @throws InputException when the port or the log cannot be used
     */
    public Recorder(
            RecorderSetup setup,
            Map<String, String> environment,
            Catalogue catalogue,
            LocalDate today,
            Watcher.Listener listener) {
        this.setup = setup;
        watcher = new Watcher(catalogue, today, listener);
        log = new CallLog(setup.log(), watcher::notice);
        Trial trial = setup.trial() == null ? null : new Trial(setup.trial(), catalogue, watcher::noticeOnce);
        relay = new Relay(
                setup.target(),
                environment,
                new RecordingTaps(
                        new CallLine.Rules(setup.kept(), catalogue, watcher::noticeOnce, new BackgroundCalls()),
                        log,
                        watcher,
                        trial));
        // The port comes first, so that a start that fails leaves no file behind.
        port = relay.bind(setup.port());
        try {
            log.open();
        } catch (InputException e) {
            relay.close();
            throw e;
        }
        watcher.warmUp();
        if (setup.target().exposesKeys()) {
            watcher.noticeOnce(setup.target() + " is not HTTPS, so keys and prompts cross the network unencrypted");
        }
        relay.start();
    }

    public RecorderSetup setup() {
        return setup;
    }

    /** The base URL for applications. */
    public String address() {
        return "http://" + Relay.HOST + ":" + port;
    }

    public Recording recording() {
        return watcher.now();
    }

    /** What is wrong with the log; empty when every call is in it. */
    public String logProblem() {
        String missing = log.unwritten() == 0 ? "" : "the log lacks " + NumberFormats.count(log.unwritten(), "call");
        return log.problem().isEmpty() || missing.isEmpty() ? log.problem() + missing : log.problem() + "; " + missing;
    }

    /** Calls that do not end within a second are broken off, and logged as incomplete. */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            relay.close();
            log.flush();
            watcher.close();
        }
    }
}
