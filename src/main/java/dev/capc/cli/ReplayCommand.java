package dev.capc.cli;

import dev.capc.cli.json.ReplayJson;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.replay.Replay;
import dev.capc.replay.log.LogReader;
import dev.capc.replay.whatif.ReplayWhatIf;
import dev.capc.replay.whatif.WhatIfChanges;
import dev.capc.replay.whatif.WhatIfRunner;
import dev.capc.report.replay.TrafficSection;
import dev.capc.report.replay.TrafficTables;
import dev.capc.text.InputException;
import dev.capc.text.NumberFormats;
import dev.capc.text.Progress;
import dev.capc.workspace.UserPrices;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Prices a traffic log, says why each call missed the cache, and tries other ways to send it.",
        sortOptions = false)
final class ReplayCommand extends TerminalCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "LOG",
            description = "Native, HAR, LiteLLM, Claude Code or Codex logs: files or folders.")
    List<Path> logs = List.of();

    @Option(names = "--each", description = "List every call.")
    boolean each;

    @Option(
            names = "--min-hit-rate",
            paramLabel = "0..1",
            description = "Exit with 1 when a smaller share of the prompt tokens was read from the cache.")
    double minHitRate;

    @Option(
            names = "--ratio",
            paramLabel = "R",
            description = "What-if: how far to compress tools and system prompts (2).")
    double ratio = WhatIfChanges.DEFAULT.ratio();

    @Option(names = "--ttl", paramLabel = "5m|1h", description = "What-if: the cache lifetime (as logged).")
    String ttl = "";

    @Option(
            names = "--breakpoints",
            paramLabel = "logged|system|advancing",
            description = "What-if: where the breakpoints go (logged).")
    WhatIfChanges.Breakpoints breakpoints = WhatIfChanges.DEFAULT.breakpoints();

    @Option(
            names = "--model",
            paramLabel = "ID",
            description = "What-if: the model (as logged). Also that of bodies which name none.")
    String model = "";

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    ReplayCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        InputException.requireRange("--min-hit-rate", minHitRate, 0, 1);
        WhatIfChanges changes = new WhatIfChanges(ratio, ttl, breakpoints, model);
        Catalogue catalogue = UserPrices.catalogue();
        LocalDate today = UserPrices.date();
        Model unnamed = catalogue
                .require(model.isEmpty() ? Catalogue.DEFAULT_MODEL : model)
                .on(today);
        Replay replay = new Replay(new LogReader().read(logs, Progress.NONE), catalogue, unnamed, today, Progress.NONE);
        ReplayWhatIf whatIf = new WhatIfRunner(replay, catalogue, today).run(changes, Progress.NONE);
        replay.warnings().forEach(terminal::note);
        if (json) {
            terminal.json(ReplayJson.of(replay, whatIf, each));
        } else {
            terminal.out()
                    .print(TrafficSection.bill(replay, List.of(), List.of()).text() + "\n"
                            + TrafficSection.whatIf(whatIf).text());
            terminal.out().print(each ? "\n" + TrafficTables.calls(replay, 0).text() : "");
        }
        double hitRate = replay.total().hitRate();
        if (hitRate < minHitRate) {
            terminal.note("the hit rate is " + NumberFormats.ratio(hitRate * 100) + "% of prompt tokens ("
                    + replay.basis() + "), under the minimum of " + NumberFormats.plain(minHitRate * 100) + "%");
            return Cli.GATE_FAILED;
        }
        return Cli.OK;
    }
}
