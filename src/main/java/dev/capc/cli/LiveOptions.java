package dev.capc.cli;

import dev.capc.cost.Scenario;
import dev.capc.measure.api.ApiKey;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.Endpoint;
import dev.capc.measure.api.HttpTransport;
import dev.capc.measure.api.Transport;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.Measurement;
import dev.capc.measure.run.PreparedRun;
import dev.capc.measure.run.Receipt;
import dev.capc.pricing.Catalogue;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that make paid calls, and the question that comes before the first. */
final class LiveOptions {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    @Option(names = "--model", paramLabel = "ID", description = "Default: " + Catalogue.DEFAULT_MODEL + ".")
    @Nullable
    String model;

    @Option(names = "--ttl", paramLabel = "5m|1h", description = "Cache lifetime; a model without it gets its nearest.")
    @Nullable
    String ttl;

    @Option(
            names = "--hit-model",
            paramLabel = "two-tier|documented|FILE",
            description = "What predictions and rehearsals assume.")
    @Nullable
    String hitModel;

    @Option(
            names = "--threshold",
            paramLabel = "T",
            description = "The size in tokens under which the two-tier model misses often (3500).")
    @Nullable
    Integer threshold;

    @Option(
            names = "--base-url",
            paramLabel = "URL",
            description = "A gateway or your own server. Default: the model's provider.")
    String baseUrl = "";

    @Option(
            names = "--served-as",
            paramLabel = "NAME",
            description = "The model's name there, if it differs. Prices stay those of --model.")
    String servedAs = "";

    @Option(
            names = "--key-env",
            paramLabel = "VARIABLE",
            description = "Where the key is. Default: the provider's usual variable.")
    @Nullable
    String keyVariable;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For one call (120).")
    double timeout = Connection.DEFAULT.timeoutSeconds();

    @Option(names = "--cap", paramLabel = "DOLLARS", description = "The most that the run may spend (5).")
    double cap = Caller.DEFAULT_CAP;

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask before spending.")
    boolean yes;

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description = "Where each call is appended. Default: a new file here.")
    @Nullable
    Path log;

    @Option(names = "--resume", description = "Carry on the run in --log, without paying for its calls again.")
    boolean resume;

    Scenario scenario() {
        ScenarioOptions options = new ScenarioOptions();
        options.model = model;
        options.ttl = ttl;
        options.hitModel = hitModel;
        options.threshold = threshold;
        return options.scenario();
    }

    Connection connection() {
        return new Connection(baseUrl, servedAs, timeout);
    }

    /** Tells the cost, asks, and runs. Empty when the user says no. */
    <R> Optional<R> run(Terminal terminal, String kind, Measurement<R> work) {
        Caller.requireCap(cap);
        Endpoint endpoint = Endpoint.of(work.scenario().model(), connection());
        ApiKey key = key(terminal, endpoint);
        Transport transport = new HttpTransport(endpoint, key, terminal.environment());
        if (!endpoint.isUsableWith(key)) {
            throw new InputException("no API key: set " + endpoint.keyVariable()
                    + (kind.equals("probe") ? ", or try the simulator with --rehearse" : ""));
        }
        if (resume && log == null) {
            throw new InputException("--resume needs the run's --log FILE");
        }
        Path file = log != null ? log : Path.of("capc-" + kind + "-" + STAMP.format(Instant.now()) + ".jsonl");
        PreparedRun<R> prepared = resume
                ? PreparedRun.resumable(work, transport, file, Progress.NONE)
                : PreparedRun.fresh(work, transport, file);
        if (resume && prepared.earlier() == null) {
            throw new InputException(file.toString(), "holds no run with these settings to resume");
        }
        if (resume) {
            terminal.note(prepared.describeEarlier());
        }
        if (!prepared.earlierFinished()) {
            work.warnings().forEach(terminal::note);
            terminal.note(prepared.quote().describe(cap));
            terminal.note("Calls go to " + endpoint.host() + " with " + key
                    + (prepared.quote().worstDollars() > 0 || log != null ? ", and are logged in " + file : "") + ".");
            if (!yes && !agrees(terminal)) {
                terminal.note("Nothing was sent.");
                return Optional.empty();
            }
        }
        return Optional.of(prepared.start(resume, cap, steps(terminal), partial -> {}));
    }

    /** A run that stopped early fails its gate, though what it measured has been printed. */
    static int exitCode(Terminal terminal, Receipt receipt) {
        if (receipt.complete()) {
            return Cli.OK;
        }
        terminal.note(receipt.stopped()
                + ". To carry on with the same settings, repeat the command with --resume and --log.");
        return Cli.GATE_FAILED;
    }

    private ApiKey key(Terminal terminal, Endpoint endpoint) {
        if (keyVariable == null) {
            return endpoint.keyIn(terminal.environment());
        }
        // The name is not repeated, in case the key itself was given by mistake.
        ApiKey key = ApiKey.of(terminal.environment().getOrDefault(keyVariable, ""), "the --key-env variable");
        if (!key.isPresent()) {
            throw new InputException("--key-env must be the name of an environment variable that holds the key");
        }
        return key;
    }

    private static boolean agrees(Terminal terminal) {
        terminal.note("Go ahead? [y/N]");
        try {
            String answer = terminal.in().readLine();
            if (answer == null) {
                throw new InputException("there is nobody to ask; add --yes to agree to the cost");
            }
            return answer.strip().matches("(?i)y(es)?");
        } catch (IOException e) {
            throw new InputException("standard input", String.valueOf(e.getMessage()));
        }
    }

    /** A line whenever the work moves on. */
    private static Progress steps(Terminal terminal) {
        AtomicReference<String> last = new AtomicReference<>("");
        return (step, fraction) -> {
            if (!step.equals(last.getAndSet(step))) {
                terminal.note(step);
            }
        };
    }
}
