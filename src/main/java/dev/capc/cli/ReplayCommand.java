package dev.capc.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cli.json.ReplayJson;
import dev.capc.cost.Scenario;
import dev.capc.log.read.LogReader;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.replay.Replay;
import dev.capc.replay.Spend;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.traffic.MendedLayout;
import dev.capc.report.traffic.PivotViews;
import dev.capc.report.traffic.PolicyTables;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.report.traffic.TrafficHeadlines;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.report.traffic.TrafficTables;
import dev.capc.report.traffic.context.ContextSection;
import dev.capc.report.traffic.spend.SpendSection;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.traffic.CallTable;
import dev.capc.traffic.Dimension;
import dev.capc.traffic.WhatIfChanges;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.LogWorkload;
import dev.capc.traffic.plan.PolicyCost;
import dev.capc.traffic.plan.ReplayWhatIf;
import dev.capc.traffic.plan.WhatIfRunner;
import dev.capc.traffic.spend.SpendProfile;
import dev.capc.workspace.UserPrices;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
            description =
                    "What-if: how far to compress tools and system prompts (2). Also the only ratio that the plan may choose.")
    @Nullable
    Double ratio;

    @Option(
            names = "--policy",
            paramLabel = "SPEC",
            description = "Price a change, such as lifetime:ttl=1h or cap:tokens=2000. Join several with +.")
    List<String> policies = new ArrayList<>();

    @Option(names = "--models", split = ",", paramLabel = "ID", description = "Price the same calls on other models.")
    List<String> models = new ArrayList<>();

    @Mixin
    SavePlanOption savePlan = new SavePlanOption();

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
            description = "What-if: the model (as logged). Requests that name no model are priced on it too.")
    String model = "";

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    ReplayCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        InputException.requireRange("--min-hit-rate", minHitRate, 0, 1);
        WhatIfChanges changes = new WhatIfChanges(
                Objects.requireNonNullElse(ratio, WhatIfChanges.DEFAULT.ratio()), ttl, breakpoints, model);
        if ((bill || csv) && (savePlan.file != null || !policies.isEmpty() || !models.isEmpty())) {
            throw new InputException((bill ? "--bill" : "--csv")
                    + " tries no changes; leave it out to use --policy, --models or --save-plan");
        }
        if ((bill || csv) && (ratio != null || !ttl.isEmpty() || breakpoints != WhatIfChanges.Breakpoints.LOGGED)) {
            terminal.note("--ratio, --ttl and --breakpoints change nothing with " + (bill ? "--bill" : "--csv")
                    + ", which prints the calls as they were.");
        }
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
        ReplayWarnings.of(replay).forEach(terminal::note);
        if (csv) {
            terminal.out().print((dimensions.isEmpty() ? calls(replay) : groups(replay, dimensions)).csv());
        } else {
            print(new WhatIfRunner(replay, catalogue, today), changes, dimensions);
        }
        return gate(replay);
    }

    private int printBill(Replay replay) {
        ReplayWarnings.of(replay).forEach(terminal::note);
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
        LogPlan advice = runner.advise(runner.workload(
                new LogWorkload.Context(
                        Scenario.of(UserPrices.current(Catalogue.DEFAULT_MODEL)),
                        UserPrices.catalogue(),
                        UserPrices.date(),
                        ratio == null ? List.of() : List.of(ratio),
                        UnaryOperator.identity(),
                        0),
                Progress.NONE));
        List<PolicyCost> priced = policies.stream()
                .map(spec -> runner.price(spec, advice, Progress.NONE))
                .toList();
        Map<String, Spend> onModels = new LinkedHashMap<>();
        Stream.concat(Stream.of(model), models.stream())
                .map(String::strip)
                .filter(id -> !id.isEmpty())
                .forEach(id -> onModels.computeIfAbsent(id, other -> runner.onModel(other, Progress.NONE)));
        savePlan.save(advice.plan(), terminal);
        if (!runner.replay().hasPrompts() && (ratio != null || breakpoints != WhatIfChanges.Breakpoints.LOGGED)) {
            terminal.note("--ratio and --breakpoints change nothing here, since the log holds no request bodies.");
        }
        ReplayWhatIf whatIf = runner.run(changes, Progress.NONE);
        if (json) {
            ObjectNode root = ReplayJson.of(advice, whatIf, dimensions, each);
            ReplayJson.policies(
                    root,
                    policies.isEmpty()
                            ? advice.context().trials(Progress.NONE).stream()
                                    .map(advice::costOf)
                                    .toList()
                            : priced);
            ReplayJson.models(root, onModels);
            terminal.json(root);
            return;
        }
        SpendProfile profile = new SpendProfile(runner.replay(), Progress.NONE);
        terminal.out()
                .print(Stream.of(
                                Optional.of(TrafficSection.detail(advice, List.of(), List.of(), true)),
                                SpendSection.of(profile, true),
                                policies.isEmpty()
                                        ? ContextSection.of(advice, profile, true, Progress.NONE)
                                        : Optional.<Section>empty(),
                                Optional.of(TrafficSection.whatIf(whatIf)))
                        .flatMap(Optional::stream)
                        .map(Section::text)
                        .collect(Collectors.joining("\n")));
        advice.fixes().paying().stream()
                .flatMap(fix -> MendedLayout.of(fix).stream())
                .distinct()
                .forEach(layout -> terminal.out().print("\nThe layout after the fix\n" + layout.indent(2)));
        terminal.out()
                .print(
                        priced.isEmpty()
                                ? ""
                                : "\n" + PolicyTables.policies(advice, priced).text());
        terminal.out()
                .print(
                        onModels.isEmpty()
                                ? ""
                                : "\n"
                                        + PolicyTables.models(runner.replay(), onModels)
                                                .text());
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
