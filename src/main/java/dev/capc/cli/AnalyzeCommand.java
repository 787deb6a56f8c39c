package dev.capc.cli;

import dev.capc.advice.Adviser;
import dev.capc.advice.Plan;
import dev.capc.cli.json.AnalysisJson;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.Ratios;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.replay.Replay;
import dev.capc.report.cost.CostSection;
import dev.capc.report.cost.CostTables;
import dev.capc.report.tools.ToolSection;
import dev.capc.support.InputException;
import dev.capc.traffic.LoggedDocument;
import dev.capc.workspace.SourceKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Says what a prompt costs, how to send it more cheaply, and what that loses.")
final class AnalyzeCommand extends TerminalCommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "FILE",
            description = "A document, folder of pages, template, tool catalogue, request body or log.")
    @Nullable
    Path file;

    @Parameters(
            index = "1..*",
            paramLabel = "TOOLS",
            description = "More tool catalogues, to be read as one with the first.")
    List<Path> more = new ArrayList<>();

    @Option(names = "--tokens", paramLabel = "N", description = "A token count, in place of a file.")
    @Nullable
    Integer tokens;

    @Option(
            names = "--ratio",
            paramLabel = "R",
            description = "The ratio to show, and the only one that advice may choose. Default: the advised one.")
    @Nullable
    Double ratio;

    @Mixin
    QuestionOptions questions = new QuestionOptions();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(names = "--csv", description = "Print the figures of every ratio as CSV.")
    boolean csv;

    @Mixin
    MethodOptions method = new MethodOptions();

    @Mixin
    ScenarioOptions options = new ScenarioOptions();

    @Mixin
    SavePlanOption savePlan = new SavePlanOption();

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            description =
                    "Save the plan of this strategy, and not the advised one: vanilla, cache-only, query-aware, capc or capc-lookup.")
    @Nullable
    String strategy;

    AnalyzeCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        if (strategy != null && savePlan.file == null) {
            throw new InputException("--strategy goes only with --save-plan; the tables show all five");
        }
        Analysis analysis = file != null && tokens == null && more.isEmpty() && SourceKind.LOG.holds(file)
                ? ofLog(file)
                : analysis(setup(), options.scenario());
        options.noteIdle(analysis.plan(), terminal);
        savePlan.save(
                strategy == null
                        ? analysis.plan()
                        : analysis.planOfOnly(analysis.at(ratio == null ? analysis.startingRatio() : ratio)
                                .get(Strategy.named(strategy))),
                terminal);
        if (analysis.subject() instanceof PreparedDocument document
                && document.meter().hasOnlyBareQuestions()) {
            terminal.note(
                    "To get replies to score on: capc measure FILE --questions FILE --save-replies OUT, or record a log --with-replies.");
        }
        RatioPoint point = analysis.at(ratio == null ? analysis.startingRatio() : ratio);
        if (json) {
            terminal.json(AnalysisJson.of(analysis, point));
        } else if (csv) {
            terminal.out().print(CostTables.sweep(analysis).csv());
        } else {
            terminal.out()
                    .print(CostSection.of(analysis, point, List.of(), analysis.compressingStrategy(), false)
                            .text());
            Optional.ofNullable(analysis.tools())
                    .ifPresent(tools ->
                            terminal.out().print("\n" + ToolSection.brief(tools).text()));
        }
        return Cli.OK;
    }

    /** The plan is the whole log's, and the strategies are those of its dearest prompt. */
    private Analysis ofLog(Path log) {
        LogInput input = LogInput.read(
                log, options, method, questions, ratio == null ? List.of() : List.of(Ratios.checked(ratio)), terminal);
        Replay replay = input.replay();
        LoggedDocument document = input.workload().document();
        Scenario scenario = options.applyTo(document.scenario());
        terminal.note(replay.log().name()
                + " was read as a log. The steps are for all its calls, and the strategies for "
                + (document.setup().source() == null ? "a prompt of its usual size" : "its costliest prompt") + "."
                + (replay.span().isEmpty()
                        ? " It has no times, so a month is "
                                + options.scenario().traffic().describeVolume() + "."
                        : ""));
        if (!scenario.model().id().equals(document.scenario().model().id())) {
            terminal.note(
                    "--model changes only the strategies here; `capc replay --models` prices the log on another model.");
        }
        Plan plan = Adviser.plan(input.workload());
        return analysis(document.setup(), scenario)
                .withPlan(plan, input.workload().toolAdvice(plan).orElse(null));
    }

    /** JSON keeps to the scenario as it was given. Tables are at the advised lifetime and lookup size. */
    private Analysis analysis(DocumentSetup setup, Scenario scenario) {
        PreparedPrompt subject = PreparedPrompt.of(setup, scenario.model());
        if (ratio == null) {
            return json ? Analysis.of(subject, scenario) : Analysis.advised(subject, scenario);
        }
        List<Double> only = List.of(Ratios.checked(ratio));
        return json ? Analysis.of(subject, scenario, only) : Analysis.advised(subject, scenario, only);
    }

    private DocumentSetup setup() {
        if (file != null && tokens == null) {
            return questions.applyTo(method.setup(read(file, more)), terminal);
        }
        if (file != null || tokens == null) {
            throw new InputException("analyze needs either a FILE or --tokens N");
        }
        if (questions.given()) {
            throw new InputException((questions.questions == null ? "--learn-from" : "--questions")
                    + " needs a FILE to look for the answers in");
        }
        return DocumentSetup.ofTokens(tokens);
    }
}
