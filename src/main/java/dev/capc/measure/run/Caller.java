package dev.capc.measure.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cost.Bill;
import dev.capc.cost.Scenario;
import dev.capc.measure.api.CallFailure;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.api.Pacer;
import dev.capc.measure.api.Reply;
import dev.capc.measure.api.SimulatedTransport;
import dev.capc.measure.api.Transport;
import dev.capc.pricing.Model;
import dev.capc.pricing.Surcharges;
import dev.capc.provider.usage.ReportedUsage;
import dev.capc.support.Hashes;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The only way to a paid call. It holds the cap, retries what may be retried, logs, and never pays for a step twice. */
public final class Caller {
    public static final double DEFAULT_CAP = 5;

    private static final int ATTEMPTS = 4;
    private static final Duration FIRST_BACKOFF = Duration.ofMillis(500);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

    private final Transport transport;
    private final RunLog log;
    private final double cap;
    private final Pacer pacer;
    private final Progress progress;
    private boolean opened;
    private boolean capped;
    private Instant lastStart = Instant.EPOCH;
    private String doing = "Starting";
    private double fraction = -1;

    /** @param cap dollars for the whole run, what it spent before being resumed included */
    public Caller(Transport transport, RunLog log, double cap, Pacer pacer, Progress progress) {
        this.transport = transport;
        this.log = log;
        this.cap = cap;
        this.pacer = pacer;
        this.progress = progress;
    }

    /** Against the simulator, which misses as the scenario's hit model says. It costs nothing, so it has no cap. */
    public static Caller rehearsing(Measurement<?> work, @Nullable Path logFile, Progress progress) {
        Pacer.Virtual clock = new Pacer.Virtual();
        Transport simulator = new SimulatedTransport(work.scenario(), clock);
        return new Caller(
                simulator,
                RunLog.fresh(logFile, work.fingerprint(simulator)),
                Double.POSITIVE_INFINITY,
                clock,
                progress);
    }

    /** Goes through the work with a cap that not even a free call fits under, to see whether the log has it all. */
    static boolean hasEveryCall(Measurement<?> work, Transport transport, RunLog log, Progress progress) {
        Caller dry = new Caller(transport, log, -1, new Pacer.Virtual(), progress);
        work.run(dry, partial -> {});
        return !dry.capped;
    }

    public static double requireCap(double dollars) {
        InputException.requireRange("The spending cap in dollars", dollars, 0, 100_000);
        return dollars;
    }

    /**
     * A line that no other run or series has. It is all digits and of one length, so its token count never varies. Two
     * differ from the start, since a local server reads back even the few tokens that they share.
     */
    public String nonce(String series) {
        long digits = Math.floorMod(Hashes.of(log.run() + series), 9_000_000_000L) + 1_000_000_000L;
        return digits + log.run() + "\n";
    }

    /** Says what the next calls are for. */
    public void announce(String what, double done) {
        doing = what;
        fraction = Math.min(1, done);
        heartbeat();
    }

    /**
     * @param step names the call within its run
     * @param spacing the least time since the start of the call before
     * @throws RunStopped at the cap, or when the call cannot be made to work
     */
    public PaidCall call(String step, Duration spacing, Supplier<LiveRequest> request) {
        return log.find(step).orElseGet(() -> {
            LiveRequest made = request.get();
            return retrying(() -> attempt(step, made, spacing));
        });
    }

    /** The prompt's tokens, if the provider counts them for nothing. */
    public OptionalInt count(LiveRequest request) {
        return retrying(() -> transport.count(request, this::heartbeat));
    }

    public Receipt receipt(Scenario scenario, String stopped) {
        String date = LocalDate.ofInstant(log.lastCall().orElseGet(pacer::now), ZoneOffset.UTC)
                .toString();
        return new Receipt(
                scenario.model().id(),
                transport.servedAs(),
                scenario.ttl(),
                transport.host(),
                date,
                transport.simulated(),
                log.calls(),
                log.dollars(),
                log.unconfirmedDollars(),
                log.surcharges().orElse(Set.of()).stream().sorted().toList(),
                stopped);
    }

    private PaidCall attempt(String step, LiveRequest request, Duration spacing) {
        double spent = log.dollars() + log.unconfirmedDollars();
        double ceiling = ceiling(request);
        if (spent + ceiling > cap) {
            capped = true;
            throw new RunStopped(
                    "Stopped at the cap of " + NumberFormats.price(cap) + ": " + NumberFormats.dollars(spent)
                            + " is used, and the next call could cost up to " + NumberFormats.dollars(ceiling)
                            + "; raise the cap to go on",
                    false);
        }
        if (!opened) {
            log.open();
            opened = true;
        }
        Duration early = Duration.between(pacer.now(), lastStart.plus(spacing));
        pacer.pause(early.isNegative() ? Duration.ZERO : early, this::heartbeat);
        heartbeat();
        Instant started = pacer.now();
        lastStart = started;
        try {
            JsonNode body = transport.send(request, this::heartbeat);
            Reply reply = Reply.read(body, request.dialect(), request.lifetime())
                    .orElseThrow(() -> new CallFailure(
                            transport.host() + " sent a reply without usable token counts, so its cost is unknown",
                            CallFailure.Kind.REQUEST,
                            true,
                            null));
            Set<String> options =
                    Surcharges.options(request.parsed().settings().billing(), body, ReportedUsage.in(body));
            PaidCall call = new PaidCall(
                    reply,
                    started,
                    Duration.between(started, pacer.now()).toMillis(),
                    Bill.dollars(Surcharges.apply(request.model(), options), reply.usage()));
            log.answered(step, request, transport, body, call, options);
            return call;
        } catch (CallFailure | CancellationException e) {
            if (!(e instanceof CallFailure failure) || failure.maybeBilled()) {
                log.unanswered(step, request, transport, started, ceiling);
            }
            throw e;
        }
    }

    /**
     * An account can add a surcharge that the request never asked for, so the worst is reserved until a reply shows which
     * applies. A tier can also change from call to call: the prompt's ceiling has room for that, and the reply's is given it.
     */
    private double ceiling(LiveRequest request) {
        Model model = request.model();
        Set<String> known =
                new HashSet<>(Surcharges.nonStandard(request.parsed().settings().billing()));
        log.surcharges().ifPresent(known::addAll);
        Set<String> possible = new HashSet<>(known);
        possible.addAll(Surcharges.accountDefaults(model));
        double worst = Surcharges.ceiling(model, possible);
        return request.promptCeiling() * (log.surcharges().isPresent() ? Surcharges.ceiling(model, known) : worst)
                + request.replyCeiling() * worst;
    }

    private <T> T retrying(Supplier<T> attempt) {
        for (int tried = 1; ; tried++) {
            try {
                return attempt.get();
            } catch (CallFailure failure) {
                if (failure.kind() != CallFailure.Kind.PASSING || tried == ATTEMPTS) {
                    throw new RunStopped(
                            failure.getMessage() + (tried > 1 ? " (tried " + tried + " times)" : ""),
                            failure.kind() != CallFailure.Kind.SETUP);
                }
                Duration wait = failure.retryAfter().orElse(backoff(tried));
                String seconds = NumberFormats.ratio(wait.toMillis() / 1000.0) + " s";
                if (wait.compareTo(LONGEST_WAIT) > 0) {
                    throw new RunStopped(failure.getMessage() + ", and asks for a wait of " + seconds, false);
                }
                pacer.pause(
                        wait, () -> progress.report(failure.getMessage() + "; trying again in " + seconds, fraction));
            }
        }
    }

    /** Doubles each time, less up to a quarter at random so that clients do not return together. */
    private static Duration backoff(int tried) {
        double millis = FIRST_BACKOFF.toMillis() * Math.pow(2, tried - 1);
        return Duration.ofMillis(Math.round(millis * ThreadLocalRandom.current().nextDouble(0.75, 1)));
    }

    private void heartbeat() {
        progress.report(doing, fraction);
    }
}
