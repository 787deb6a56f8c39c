package dev.capc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cli.json.MeasureJson;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.tools.TaskFile;
import dev.capc.log.read.LogSniffer;
import dev.capc.measure.experiment.Experiment;
import dev.capc.measure.experiment.ExperimentPlan;
import dev.capc.measure.experiment.ReplyCollection;
import dev.capc.measure.outside.OutsideResults;
import dev.capc.measure.outside.PaperResults;
import dev.capc.measure.outside.ResultsFile;
import dev.capc.measure.run.LivePrompts;
import dev.capc.pricing.Model;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.quality.read.QuestionFile;
import dev.capc.quality.read.QuestionSource;
import dev.capc.report.Section;
import dev.capc.report.measure.ExperimentSection;
import dev.capc.report.measure.OutsideSection;
import dev.capc.report.measure.PaperGridSection;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.support.io.OwnerOnly;
import dev.capc.support.io.UserFiles;
import dev.capc.text.SourceText;
import dev.capc.tools.Loadout;
import dev.capc.tools.ToolCatalogue;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.UserPrices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Asks your questions under the five strategies and scores the answers, or reads results from elsewhere.",
        sortOptions = false)
final class MeasureCommand extends TerminalCommand {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A document, tool catalogue or request body.")
    @Nullable
    Path file;

    @Option(
            names = "--questions",
            paramLabel = "FILE",
            description = "JSON Lines or CSV. A model judges those without answers.")
    @Nullable
    Path questions;

    @Option(names = "--ratios", paramLabel = "LIST", description = "Compression ratios (2,3,6).")
    String ratios = ExperimentPlan.DEFAULT.ratiosText();

    @Option(
            names = "--max-questions",
            paramLabel = "N",
            description = "A longer list is thinned evenly (20; for replies, 200).")
    @Nullable
    Integer mostQuestions;

    @Option(
            names = "--max-output",
            paramLabel = "N",
            description = "The longest answer, in tokens (512). Room to reason is added.")
    int maxOutput = ExperimentPlan.DEFAULT.maxOutput();

    @Option(
            names = "--lookup-tokens",
            paramLabel = "L",
            description = "Most tokens of dropped text to look up for each question (400).")
    @Nullable
    Integer lookupTokens;

    @Option(
            names = "--quality-floor",
            paramLabel = "0..1",
            description = "Share of Vanilla's score that the best choice must keep (0.9).")
    @Nullable
    Double qualityFloor;

    @Option(names = "--judge", paramLabel = "ID", description = "The model that judges. Default: the model under test.")
    String judge = "";

    @Option(names = "--judge-rate", paramLabel = "N", description = "Judge calls a minute (45).")
    int judgeRate = ExperimentPlan.DEFAULT.judgementsPerMinute();

    @Option(
            names = "--save-replies",
            paramLabel = "FILE",
            description =
                    "Instead, ask each question that has no answer once, under the whole text, and save the replies for analyze --questions.")
    @Nullable
    Path saveReplies;

    @Option(
            names = "--defer",
            description =
                    "Instead, ask tasks with all tools loaded and with the plan's deferred, and score the tools chosen.")
    boolean defer;

    @Option(
            names = "--results",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Instead, read a CSV of results, or τ-bench result files with their logs.")
    List<Path> results = new ArrayList<>();

    @Option(names = "--paper", description = "Instead, list the paper's published results.")
    boolean paper;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Mixin
    MethodOptions method = new MethodOptions();

    @Mixin
    LearnOption learn = new LearnOption();

    @Mixin
    LiveOptions live = new LiveOptions();

    MeasureCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        if (Stream.of(file != null, !results.isEmpty(), paper)
                                .filter(given -> given)
                                .count()
                        != 1
                || (file == null) != (questions == null)) {
            throw new InputException("measure needs one of: FILE with --questions FILE, --results FILE, or --paper");
        }
        if (file != null && questions != null) {
            SourceText source = SourceKind.of(file) == SourceKind.LOG ? promptOf(file) : read(file);
            PastQuestions asked = QuestionSource.about(source, questions, Progress.NONE, terminal::note);
            DocumentSetup document = learn.applyTo(method.setup(source), terminal)
                    .withQuestions(asked.name(), withGoldTools(asked.questions(), source, questions));
            if (live.model == null) {
                live.model = LivePrompts.modelNamedIn(source).orElse(null);
            }
            if (defer && saveReplies == null) {
                DocumentSetup tasked = document.withTools(
                        document.tools().withScored(LearnOption.tasks(document, questions, terminal)));
                Scenario scenario = live.scenario();
                Loadout loadout = Requests.loadout(
                        tasked,
                        scenario.withTtl(scenario.ttl())
                                .withTraffic(scenario.traffic()
                                        .withRounds(Traffic.TOOL_ROUNDS)
                                        .withResultTokens(Traffic.TOOL_RESULT_TOKENS)),
                        null,
                        terminal::note);
                return run(Experiment.deferring(loadout, plan(), tasked, live.connection(), Progress.NONE));
            }
            return saveReplies == null ? experiment(document) : collectReplies(document, saveReplies);
        }
        if (saveReplies != null) {
            throw new InputException("--save-replies needs FILE with --questions FILE");
        }
        if (paper) {
            PaperResults published = PaperResults.bundled();
            print(
                    MeasureJson.of(published),
                    Stream.concat(
                            Stream.of(PaperGridSection.of(published)),
                            published.sets().stream().map(OutsideSection::of)));
        } else {
            OutsideResults read = ResultsFile.read(results, UserPrices.catalogue(), UserPrices.date(), Progress.NONE);
            print(MeasureJson.of(read), Stream.of(OutsideSection.of(read)));
        }
        return Cli.OK;
    }

    /** A question with no answer is scored by the tools that its task names, if it is asked with tools. */
    private static List<Question> withGoldTools(List<Question> asked, SourceText source, Path file) {
        Map<String, List<String>> tools = new HashMap<>();
        if (ToolCatalogue.mayBeIn(source) && !LogSniffer.recognises(file)) {
            TaskFile.read(file, Progress.NONE, note -> {})
                    .tasks()
                    .forEach(task -> tools.put(task.question(), task.tools()));
        }
        return asked.stream()
                .map(question -> question.isBare() && tools.containsKey(question.question())
                        ? new Question(question.question(), tools.get(question.question()), List.of())
                        : question)
                .toList();
    }

    private SourceText promptOf(Path log) {
        SourceText prompt = LogInput.read(
                        log, new ScenarioOptions(), method, new QuestionOptions(), List.of(), terminal)
                .workload()
                .document()
                .setup()
                .source();
        if (prompt == null) {
            throw new InputException(log.toString(), "is a log that holds no prompt text");
        }
        return prompt;
    }

    private int collectReplies(DocumentSetup document, Path out) {
        // Before anything is paid for.
        if (Files.exists(out)
                ? !QuestionFile.recognises(out)
                : !Files.isDirectory(out.toAbsolutePath().resolveSibling("."))) {
            throw new InputException(
                    out.toString(), "holds something other than questions, or lies in a folder that does not exist");
        }
        ExperimentPlan plan = ExperimentPlan.DEFAULT.withLimits(
                Objects.requireNonNullElse(mostQuestions, ReplyCollection.USUAL_QUESTIONS), maxOutput);
        return live.run(
                        terminal,
                        "replies",
                        new ReplyCollection(live.scenario(), plan, document, live.connection(), Progress.NONE))
                .map(result -> {
                    if (!result.replies().isEmpty()) {
                        try {
                            OwnerOnly.create(out);
                        } catch (IOException e) {
                            throw InputException.of(out, e);
                        }
                        UserFiles.write(out, QuestionFile.jsonLines(result.addedTo(document.questions())));
                        terminal.note("Give " + out + " to analyze --questions.");
                    }
                    if (json) {
                        terminal.json(MeasureJson.of(result.receipt())
                                .put("replies", result.replies().size()));
                    } else {
                        terminal.out().println(result.describe());
                    }
                    return LiveOptions.exitCode(terminal, result.receipt());
                })
                .orElse(Cli.GATE_FAILED);
    }

    private int experiment(DocumentSetup document) {
        Scenario base = live.scenario();
        Scenario scenario = base.withLookupTokens(Objects.requireNonNullElse(lookupTokens, base.lookupTokens()))
                .withQualityFloor(Objects.requireNonNullElse(qualityFloor, base.qualityFloor()));
        Model judgeModel = judge.isEmpty() ? scenario.model() : UserPrices.current(judge);
        return run(new Experiment(scenario, plan(), document, judgeModel, live.connection(), Progress.NONE));
    }

    private ExperimentPlan plan() {
        return new ExperimentPlan(
                ExperimentPlan.parseRatios(ratios),
                Objects.requireNonNullElse(mostQuestions, ExperimentPlan.DEFAULT.mostQuestions()),
                maxOutput,
                judge,
                judgeRate);
    }

    private int run(Experiment experiment) {
        return live.run(terminal, "measure", experiment)
                .map(result -> {
                    print(
                            MeasureJson.of(result),
                            Stream.of(ExperimentSection.summary(
                                    result, experiment.scenario().qualityFloor())));
                    return LiveOptions.exitCode(terminal, result.receipt());
                })
                .orElse(Cli.GATE_FAILED);
    }

    private void print(JsonNode asJson, Stream<Section> asText) {
        if (json) {
            terminal.json(asJson);
        } else {
            terminal.out().print(asText.map(Section::text).collect(Collectors.joining("\n")));
        }
    }
}
