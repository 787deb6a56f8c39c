package dev.capc.cli;

import dev.capc.recorder.Client;
import dev.capc.recorder.Recorder;
import dev.capc.recorder.RecorderSetup;
import dev.capc.recorder.log.Kept;
import dev.capc.recorder.relay.Target;
import dev.capc.recorder.trial.TrialSetup;
import dev.capc.recorder.watch.Recording;
import dev.capc.recorder.watch.WatchedCall;
import dev.capc.recorder.watch.Watcher;
import dev.capc.report.recorder.RecordingSection;
import dev.capc.report.recorder.TrialWords;
import dev.capc.support.InputException;
import dev.capc.workspace.PlanFile;
import dev.capc.workspace.UserPrices;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description =
                "Passes an application's calls on to its provider, logs them, and says why each missed the cache.",
        customSynopsis = "capc record --to=URL --log=FILE [OPTIONS]",
        sortOptions = false)
final class RecordCommand extends TerminalCommand {
    private static final int SECONDS_TO_FINISH = 90;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "URL",
            description =
                    "The provider's base URL, such as https://api.anthropic.com. Bedrock works with an API key, but not with signed calls.")
    String to = "";

    @Option(names = "--port", paramLabel = "N", description = "The port on 127.0.0.1 (8787); 0 takes any that is free.")
    int port = RecorderSetup.USUAL_PORT;

    @Option(
            names = "--log",
            required = true,
            paramLabel = "FILE",
            description = "The log to create or append to, in JSON Lines.")
    Path log = Path.of("");

    @Option(names = "--usage-only", description = "Keep no prompt text. Changes in a prompt then cannot be seen.")
    boolean usageOnly;

    @Option(
            names = "--with-replies",
            description = "Keep the text of each answer too, so that analyze can find the passages that it drew on.")
    boolean withReplies;

    @Option(names = "--apply", paramLabel = "PLAN", description = "Try a saved plan on the calls that pass.")
    @Nullable
    Path plan;

    @Option(
            names = "--share",
            paramLabel = "0..1",
            description = "The share of conversations that get the plan (1). The rest are the control.")
    @Nullable
    Double share;

    RecordCommand(Terminal terminal) {
        super(terminal);
    }

    /** Runs until the program is asked to end, or its thread is interrupted. */
    @Override
    public Integer call() {
        RecorderSetup setup = new RecorderSetup(Target.of(to), port, log, Kept.of(usageOnly, withReplies), trial());
        Recorder recorder =
                new Recorder(setup, terminal.environment(), UserPrices.catalogue(), UserPrices.date(), new Printer());
        CountDownLatch stop = new CountDownLatch(1);
        CountDownLatch finished = new CountDownLatch(1);
        Thread hook = new Thread(() -> {
            stop.countDown();
            if (awaited(finished, SECONDS_TO_FINISH)) {
                // Ctrl+C is how a recording ends, and no failure.
                Runtime.getRuntime().halt(Cli.OK);
            }
        });
        Runtime.getRuntime().addShutdownHook(hook);
        introduce(recorder);
        if (!awaited(stop, Long.MAX_VALUE)) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
        recorder.close();
        summarise(recorder);
        finished.countDown();
        return Cli.OK;
    }

    private @Nullable TrialSetup trial() {
        if (plan == null && share != null) {
            throw new InputException("--share goes only with --apply PLAN");
        }
        return plan == null
                ? null
                : TrialSetup.of(
                        plan.toString(),
                        PlanFile.read(plan),
                        UserPrices.catalogue(),
                        Objects.requireNonNullElse(share, 1.0));
    }

    private static boolean awaited(CountDownLatch latch, long seconds) {
        try {
            return latch.await(seconds, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            return false;
        }
    }

    private void introduce(Recorder recorder) {
        Target target = recorder.setup().target();
        TrialSetup trial = recorder.setup().trial();
        if (trial != null) {
            terminal.note(TrialWords.reach(trial));
            TrialWords.changes(trial).forEach(terminal::note);
        }
        terminal.note("recording on " + recorder.address() + ", passing calls to " + target + " and adding "
                + (usageOnly ? "their usage" : "them") + " to " + log + ". Ctrl+C stops.");
        if (withReplies) {
            terminal.note(Kept.WHAT_REPLIES_STORE);
        }
        for (Client client : Client.suiting(target)) {
            terminal.err()
                    .printf(
                            "  %-12s %s%n",
                            client.label(),
                            client.lines(target, recorder.address()).get(0).text());
        }
        terminal.err().flush();
    }

    private void summarise(Recorder recorder) {
        Recording recording = recorder.recording();
        terminal.out().print("\n" + RecordingSection.summary(recording).text());
        terminal.out().flush();
        if (!recorder.logProblem().isEmpty()) {
            terminal.note(recorder.logProblem());
        } else if (recording.total().calls() > 0) {
            terminal.note(
                    plan == null
                            ? "`capc replay` on " + log + " gives the whole diagnosis, and what the fixes would save"
                            : "`capc compare --plan " + plan + "` on "
                                    + (share == null || share == 1 ? "an earlier log and " : "") + log
                                    + " sets the bill beside the prediction");
        }
        terminal.err().flush();
    }

    private final class Printer implements Watcher.Listener {
        @Override
        public void call(WatchedCall call) {
            terminal.out().print(RecordingSection.line(call) + "\n");
            terminal.out().flush();
        }

        @Override
        public void notice(String message) {
            terminal.note(message);
        }
    }
}
