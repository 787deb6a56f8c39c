package dev.capc.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cli.json.PlanJson;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.replay.Replay;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.report.versions.VersionsAdvice;
import dev.capc.report.versions.VersionsSection;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.NaturalOrder;
import dev.capc.text.template.VariableValues;
import dev.capc.versions.MatchMode;
import dev.capc.versions.Thresholds;
import dev.capc.versions.Version;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.classify.Classification;
import dev.capc.versions.load.GitVersions;
import dev.capc.versions.load.LoggedVersions;
import dev.capc.versions.load.VersionFiles;
import dev.capc.versions.plan.Layout;
import dev.capc.versions.plan.PlannedLayout;
import dev.capc.versions.plan.VersionsAnalysis;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.UserPrices;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Finds what changes between a prompt's versions, and plans its cache breakpoints.")
final class BoundaryCommand extends TerminalCommand {
    enum Emit {
        ANTHROPIC,
        OPENAI,
        GEMINI,
        BEDROCK,
        TEMPLATE
    }

    @Parameters(
            paramLabel = "FILE|FOLDER",
            description =
                    "The versions, oldest first; numbered names are put in natural order. Or a log, whose busiest prompt's forms are taken.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--keep-order", description = "Take the files in the order given, even if they are numbered.")
    boolean keepOrder;

    @Option(names = "--git", paramLabel = "FILE", description = "Take the versions from this file's git history.")
    @Nullable
    Path git;

    @Option(names = "--latest", paramLabel = "N", description = "How many versions to take from git (25).")
    int latest = GitVersions.DEFAULT_COUNT;

    @Option(names = "--mode", paramLabel = "aligned|paper", description = "How sentences are matched up (aligned).")
    MatchMode mode = MatchMode.ALIGNED;

    @Option(
            names = "--calls-per-version",
            paramLabel = "N",
            description =
                    "Calls made with each version. Without it, `costs` replays one, and a month follows --edits-per-day, git's dates, or else an edit a day.")
    @Nullable
    Integer callsPerVersion;

    @Option(
            names = "--epsilon-static",
            paramLabel = "RATE",
            description = "A sentence that changes in at most this share of versions is STATIC (0.05).")
    double epsilonStatic = Thresholds.PAPER.epsilonStatic();

    @Option(
            names = "--epsilon-quasi",
            paramLabel = "RATE",
            description = "Up to this share it is QUASI, and above it DYNAMIC (0.30).")
    double epsilonQuasi = Thresholds.PAPER.epsilonQuasi();

    @Option(names = "--min-count", paramLabel = "N", description = "A sentence seen fewer times is DYNAMIC (3).")
    int minCount = Thresholds.PAPER.minCount();

    @Option(names = "--ratio", paramLabel = "R", description = "Compress the stable part of the two plans (1).")
    double ratio = 1;

    @Option(
            names = "--refuse",
            paramLabel = "ID",
            description = "Leave out one move of the reordered plan, by its id in the table of moves.")
    List<String> refused = new ArrayList<>();

    @Option(
            names = "--emit",
            paramLabel = "anthropic|openai|gemini|bedrock|template",
            description = "Print a plan in place of the analysis.")
    @Nullable
    Emit emit;

    @Option(
            names = "--reorder",
            description = "With --emit: print the reordered plan, not the one that keeps the order.")
    boolean reorder;

    @Option(names = "--tidy", description = "With --emit: also take out what carries no meaning.")
    boolean tidy;

    @Mixin
    SavePlanOption savePlan = new SavePlanOption();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Mixin
    ScenarioOptions options = new ScenarioOptions();

    BoundaryCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        RequestFormat format = emit == null || emit == Emit.TEMPLATE ? null : RequestFormat.valueOf(emit.name());
        if (emit == null && (reorder || tidy)) {
            terminal.note((reorder ? "--reorder" : "--tidy") + " changes nothing without --emit.");
        }
        boolean isLog = files.size() == 1 && SourceKind.LOG.holds(files.get(0));
        if (isLog && options.traffic.isEmpty()) {
            options.traffic.ofSource = files.get(0);
        }
        Scenario scenario = format == null ? options.scenario() : Requests.scenario(options, format);
        InputException.requireRange(
                "Calls per version", Objects.requireNonNullElse(callsPerVersion, 1), 1, Traffic.MAX_CALLS);
        VersionFiles.Loaded loaded = load(isLog);
        VersionsAnalysis analysis = VersionsAnalysis.of(
                new VersionsSetup(
                        loaded.name(),
                        loaded.versions(),
                        mode,
                        new Thresholds(epsilonStatic, epsilonQuasi, minCount),
                        Objects.requireNonNullElse(callsPerVersion, 0),
                        ratio,
                        refused),
                scenario,
                Progress.NONE);
        loaded.notes().forEach(terminal::note);
        options.noteIdle(analysis.plan(), terminal);
        savePlan.save(analysis.plan(), terminal);
        if (emit != null) {
            PlannedLayout laidOut = analysis.layout(reorder ? Layout.REORDERED : analysis.bestInOrder());
            PlannedLayout plan = tidy ? laidOut.tidied() : laidOut;
            if (format == null) {
                terminal.out().print(plan.template());
            } else {
                Requests.print(terminal, plan.request(format, analysis.scenario()));
            }
            if (format != null && analysis.history().filled().any()) {
                terminal.note(
                        "This request holds the latest version's own values; --emit template shows which to fill in.");
            }
            if (reorder) {
                terminal.note(VersionsSection.ORDER_WARNING);
            }
        } else if (json) {
            terminal.json(toJson(analysis));
        } else {
            terminal.out().print(VersionsSection.of(analysis).text());
        }
        return Cli.OK;
    }

    private VersionFiles.Loaded load(boolean isLog) {
        if (files.isEmpty() == (git == null)) {
            throw new InputException("boundary needs files, a folder, or --git FILE");
        }
        if (git != null) {
            return GitVersions.load(git, latest, Progress.NONE);
        }
        if (isLog) {
            Replay replay = Replay.of(files.get(0), UserPrices.catalogue(), UserPrices.date(), Progress.NONE);
            VersionFiles.Loaded loaded = LoggedVersions.load(replay);
            ReplayWarnings.of(replay).forEach(terminal::note);
            return loaded;
        }
        if (files.size() == 1 && Files.isDirectory(files.get(0))) {
            return VersionFiles.folder(files.get(0), Progress.NONE);
        }
        return VersionFiles.files(
                !keepOrder && VersionFiles.areNumbered(files) ? NaturalOrder.of(files) : files, Progress.NONE);
    }

    private static void parts(ObjectNode json, String key, PlannedLayout layout) {
        ArrayNode parts = json.withObjectProperty("plans").putArray(key);
        layout.parts()
                .forEach(part -> parts.addObject().put("text", part.text()).put("breakpoint", part.marked()));
    }

    private static ObjectNode toJson(VersionsAnalysis analysis) {
        ObjectNode json = Json.object()
                .put("mode", analysis.setup().mode().name().toLowerCase(Locale.ROOT))
                .put("prefixTokens", analysis.prefixTokens())
                .put("tokenBasis", analysis.scenario().model().tokenizer().basis())
                .put("costBasis", VersionsSection.scope(analysis))
                .put("scoredVersions", analysis.history().scoredVersions())
                .put("callsPerVersion", Math.max(1, analysis.setup().callsPerVersion()))
                .put("monthBasis", analysis.pace().basis())
                .put("ratio", analysis.stable().ratio())
                .put("maxSafeRatio", analysis.stable().zones().bound())
                .put("best", analysis.best().key())
                .put("advice", VersionsAdvice.headline(analysis));
        analysis.history().versions().stream().map(Version::name).forEach(json.putArray("versions")::add);
        for (Layout layout : Layout.values()) {
            json.withObjectProperty("costs").put(layout.key(), analysis.cost(layout));
            json.withObjectProperty("costsPerMonth").put(layout.key(), analysis.costPerMonth(layout));
            if (layout.isPlan()) {
                parts(json, layout.key(), analysis.layout(layout));
            }
        }
        parts(json, "advised", analysis.advised());
        json.set("steps", PlanJson.steps(analysis.plan(), analysis.plan().steps()));
        json.set("plan", PlanJson.of(analysis.plan()));
        json.putPOJO("moves", analysis.reordered().moves());
        ArrayNode changes = json.putArray("changes");
        analysis.changes()
                .forEach(change -> changes.addObject()
                        .put("text", change.latest().text())
                        .put("times", change.edits().size())
                        .put("dollars", change.dollars()));
        ArrayNode segments = json.putArray("segments");
        for (Classification.Classified segment : analysis.segments()) {
            ObjectNode one = segments.addObject()
                    .put("text", segment.text())
                    .put("class", segment.stability().name())
                    .put("mutationRate", segment.mutationRate());
            segment.onlyValues().stream()
                    .sorted()
                    .map(VariableValues.Kind::label)
                    .forEach(one.putArray("differsOnlyIn")::add);
        }
        return json;
    }
}
