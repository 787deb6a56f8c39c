package dev.capc.measure.run;

import dev.capc.measure.api.Pacer;
import dev.capc.measure.api.Transport;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A run that waits for the user's yes.
 *
 * @param earlier the latest run of the same work in the log, if it was looked for and there is one
 * @param earlierFinished whether that run has no call left to make
 */
public record PreparedRun<R>(
        Measurement<R> work,
        Transport transport,
        Quote quote,
        @Nullable Path logFile,
        @Nullable RunLog earlier,
        boolean earlierFinished) {
    public PreparedRun {
        work.requireFits(transport);
    }

    public static <R> PreparedRun<R> fresh(Measurement<R> work, Transport transport, @Nullable Path logFile) {
        return new PreparedRun<>(work, transport, work.quote(), logFile, null, false);
    }

    /** Reads the log, and sends nothing. */
    public static <R> PreparedRun<R> resumable(
            Measurement<R> work, Transport transport, Path logFile, Progress progress) {
        RunLog earlier = RunLog.latest(logFile, work.fingerprint(transport)).orElse(null);
        return new PreparedRun<>(
                work,
                transport,
                work.quote(),
                logFile,
                earlier,
                earlier != null && Caller.hasEveryCall(work, transport, earlier, progress));
    }

    /** What resuming would save; empty when there is nothing to resume. */
    public String describeEarlier() {
        if (earlier == null) {
            return "";
        }
        return earlierFinished
                ? "The log holds a finished run with these settings; reading it again is free."
                : "The log holds " + NumberFormats.count(earlier.calls(), "call")
                        + " of an unfinished run with these settings. They are not made again, and their "
                        + NumberFormats.dollars(earlier.dollars() + earlier.unconfirmedDollars())
                        + " counts towards the cap.";
    }

    public R start(boolean resume, double cap, Progress progress, Consumer<R> partial) {
        RunLog log = resume && earlier != null ? earlier : RunLog.fresh(logFile, work.fingerprint(transport));
        return work.run(new Caller(transport, log, Caller.requireCap(cap), new Pacer.Real(), progress), partial);
    }
}
