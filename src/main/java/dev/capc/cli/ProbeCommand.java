package dev.capc.cli;

import dev.capc.cli.json.MeasureJson;
import dev.capc.cost.HitModel;
import dev.capc.measure.probe.Calibration;
import dev.capc.measure.probe.Probe;
import dev.capc.measure.probe.ProbePlan;
import dev.capc.measure.probe.ProbeResult;
import dev.capc.measure.probe.TokenCounting;
import dev.capc.measure.run.Caller;
import dev.capc.report.measure.ProbeSection;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.workspace.HitModelStore;
import dev.capc.workspace.UserPrices;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Measures how reliably a provider's cache hits, by prefix size, under a spending cap.",
        sortOptions = false)
final class ProbeCommand extends TerminalCommand {
    @Option(names = "--rehearse", description = "Run against the built-in simulator: no key, no cost, nothing sent.")
    boolean rehearse;

    @Option(names = "--sizes", paramLabel = "LIST", description = "Prefix sizes in tokens (2k,4k,6k,8k).")
    String sizes = ProbePlan.DEFAULT.sizesText();

    @Option(names = "--calls", paramLabel = "N", description = "Calls in a trial, after the first (30).")
    int calls = ProbePlan.DEFAULT.calls();

    @Option(names = "--trials", paramLabel = "N", description = "Trials of each size (3).")
    int trials = ProbePlan.DEFAULT.trials();

    @Option(
            names = "--narrow",
            paramLabel = "N",
            description = "Further sizes to try, each halving the threshold's interval (4).")
    int narrowings = ProbePlan.DEFAULT.narrowings();

    @Option(names = "--gap", paramLabel = "SECONDS", description = "The least time between calls (0).")
    double gap = ProbePlan.DEFAULT.gapSeconds();

    @Option(names = "--no-checks", description = "Do not test which edits break the cache.")
    boolean noChecks;

    @Option(names = "--save", paramLabel = "FILE", description = "Save the fit, for --hit-model and the Cost pane.")
    @Nullable
    Path save;

    @Option(
            names = "--count",
            paramLabel = "FILE",
            description = "Instead of probing, have the provider count this document's tokens.")
    @Nullable
    Path count;

    @Option(names = "--calibrate", description = "With --count: correct this model's estimates from now on.")
    boolean calibrate;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Mixin
    LiveOptions live = new LiveOptions();

    ProbeCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        if (count != null) {
            return count(count);
        }
        if (calibrate || (rehearse && live.resume)) {
            throw new InputException(
                    calibrate
                            ? "--calibrate goes with --count FILE"
                            : "a rehearsal is free, so it is run again and not resumed");
        }
        // Found out now, and not after the money is spent.
        if (save != null
                && (Files.isDirectory(save)
                        || !Files.isDirectory(save.toAbsolutePath().resolveSibling(".")))) {
            throw new InputException(save.toString(), "is a folder, or lies in one that does not exist");
        }
        if (save != null
                && live.log != null
                && save.toAbsolutePath()
                        .normalize()
                        .equals(live.log.toAbsolutePath().normalize())) {
            throw new InputException(save.toString(), "cannot be both the log and the hit model");
        }
        Probe probe = new Probe(
                live.scenario(), new ProbePlan(ProbePlan.parseSizes(sizes), calls, trials, narrowings, gap, !noChecks));
        Optional<ProbeResult> result = rehearse
                ? Optional.of(probe.run(Caller.rehearsing(probe, live.log, Progress.NONE), partial -> {}))
                : live.run(terminal, "probe", probe);
        return result.map(this::print).orElse(Cli.GATE_FAILED);
    }

    private int print(ProbeResult result) {
        if (json) {
            terminal.json(MeasureJson.of(result));
        } else {
            terminal.out().print(ProbeSection.of(result).text());
        }
        Optional<HitModel.Measured> fit = result.hitModel();
        if (save != null && fit.isPresent()) {
            HitModelStore.write(save, fit.get());
            terminal.note("Saved " + save + ": " + fit.get().describe() + ".");
        } else if (save != null) {
            terminal.note(save + " was not written, since there is nothing to fit.");
        }
        return Math.max(
                LiveOptions.exitCode(terminal, result.receipt()),
                save != null && fit.isEmpty() ? Cli.GATE_FAILED : Cli.OK);
    }

    private int count(Path document) {
        if (rehearse || live.resume || save != null) {
            throw new InputException("--count goes with none of --rehearse, --resume and --save");
        }
        Optional<Calibration> counted =
                live.run(terminal, "count", new TokenCounting(live.scenario(), read(document), Progress.NONE));
        counted.ifPresent(calibration -> {
            if (json) {
                terminal.json(MeasureJson.of(calibration));
            } else {
                terminal.out().print(calibration.describe().replaceAll("\\p{Cc}", " ") + "\n");
            }
            if (calibrate) {
                String id = calibration.receipt().model();
                UserPrices.keep(
                        List.of(calibration.applyTo(UserPrices.catalogue().require(id))));
                terminal.note("Estimates for " + id + " now follow this count.");
            }
        });
        return counted.isPresent() ? Cli.OK : Cli.GATE_FAILED;
    }
}
