package dev.capc.cli;

import dev.capc.cli.json.ReplayJson;
import dev.capc.log.read.LogReader;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.replay.Replay;
import dev.capc.replay.whatif.LogAdvice;
import dev.capc.replay.whatif.ReplayWhatIf;
import dev.capc.replay.whatif.WhatIfChanges;
import dev.capc.replay.whatif.WhatIfRunner;
import dev.capc.report.Table;
import dev.capc.report.traffic.PivotViews;
import dev.capc.report.traffic.TrafficHeadlines;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.report.traffic.TrafficTables;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.traffic.CallTable;
import dev.capc.traffic.Dimension;
import dev.capc.workspace.UserPrices;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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
            description = "Logs, traces, captures or usage exports: files or folders, gzipped or not.")
    List<Path> logs = List.of();

    @Option(names = "--bill", description = "Print only the bill, by model and day. It is much quicker.")
    boolean bill;

    @Option(names = "--each", description = "List every call.")
    boolean each;

    @Option(
            names = "--by",
            split = ",",
            paramLabel = "COLUMN",
            description = "Group the calls by day, hour, model, session, cause or prompt.")
    List<String> by = new ArrayList<>();

    @Option(names = "--csv", description = "Print the groups of --by, or else every call, as CSV.")
    boolean csv;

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
        List<Dimension> dimensions =
                by.stream().map(Dimension::named).distinct().toList();
        if (csv && json) {
            throw new InputException("Give --csv or --json, not both");
        }
        if (bill && (each || !by.isEmpty())) {
            throw new InputException("--bill prints only the bill; leave it out to use --each or --by");
        }
        LogReader reader = new LogReader();
        if (bill) {
            return printBill(new Replay(
                    reader.readUsage(logs, Progress.NONE).assuming(model), catalogue, unnamed, today, Progress.NONE));
        }
        reader.readBill(logs, Progress.NONE)
                .ifPresent(log -> terminal.note(
                        TrafficHeadlines.earlyBill(new Replay(log, catalogue, unnamed, today, Progress.NONE))
                                + " The diagnosis goes on."));
        Replay replay =
                new Replay(reader.read(logs, Progress.NONE).assuming(model), catalogue, unnamed, today, Progress.NONE);
        replay.warnings().forEach(terminal::note);
        if (csv) {
            terminal.out().print((dimensions.isEmpty() ? calls(replay) : groups(replay, dimensions)).csv());
        } else {
            print(new WhatIfRunner(replay, catalogue, today), changes, dimensions);
        }
        return gate(replay);
    }

    private int printBill(Replay replay) {
        replay.warnings().forEach(terminal::note);
        if (json) {
            terminal.json(ReplayJson.bill(replay));
        } else {
            terminal.out()
                    .print(
                            csv
                                    ? TrafficTables.days(replay).csv()
                                    : TrafficSection.bill(replay).text());
        }
        return gate(replay);
    }

    private int gate(Replay replay) {
        double hitRate = replay.total().hitRate();
        if (hitRate < minHitRate) {
            terminal.note("the hit rate is " + NumberFormats.ratio(hitRate * 100) + "% of prompt tokens ("
                    + replay.basis() + "), under the minimum of " + NumberFormats.plain(minHitRate * 100) + "%");
            return Cli.GATE_FAILED;
        }
        return Cli.OK;
    }

    private void print(WhatIfRunner runner, WhatIfChanges changes, List<Dimension> dimensions) {
        LogAdvice advice = runner.advise(ratio, Progress.NONE);
        ReplayWhatIf whatIf = runner.run(changes, Progress.NONE);
        if (json) {
            terminal.json(ReplayJson.of(advice, whatIf, dimensions, each));
            return;
        }
        terminal.out()
                .print(TrafficSection.detail(advice, List.of(), List.of()).text() + "\n"
                        + TrafficSection.whatIf(whatIf).text());
        terminal.out()
                .print(
                        dimensions.isEmpty()
                                ? ""
                                : "\n" + groups(runner.replay(), dimensions).text());
        terminal.out().print(each ? "\n" + calls(runner.replay()).text() : "");
    }

    private static Table groups(Replay replay, List<Dimension> dimensions) {
        return PivotViews.groups(dimensions, CallTable.of(replay).by(dimensions), replay.basis());
    }

    private static Table calls(Replay replay) {
        return TrafficTables.calls(
                replay,
                "Calls",
                IntStream.range(0, replay.calls().size()).boxed().toList());
    }
}
