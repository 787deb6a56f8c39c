package dev.capc.cli;

import dev.capc.cli.json.ToolPlanJson;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.kit.Kit;
import dev.capc.kit.KitFolder;
import dev.capc.kit.ToolKit;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.report.advice.AdviceWords;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.support.io.UserFiles;
import dev.capc.text.SourceText;
import dev.capc.tools.Loadout;
import dev.capc.traffic.LoggedDocument;
import dev.capc.workspace.SourceKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        customSynopsis = "capc export --out=FOLDER [OPTIONS] FILE [TOOLS...]",
        description = "Writes a lookup kit: a folder that turns a question into a request, in Python or JavaScript.")
final class ExportCommand extends TerminalCommand {
    private static final Map<String, Strategy> STRATEGIES =
            Map.of("lookup", Strategy.CAPC_LOOKUP, "query-aware", Strategy.QUERY_AWARE);

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A document, folder of pages, tool catalogue, request body or log.")
    Path file = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "TOOLS",
            description = "More tool catalogues, to be read as one with the first.")
    List<Path> more = new ArrayList<>();

    @Option(
            names = "--ratio",
            paramLabel = "R",
            description = "How many times shorter. Default: the advice's, with its lookup size and lifetime.")
    @Nullable
    Double ratio;

    @Option(
            names = {"-o", "--out"},
            required = true,
            paramLabel = "FOLDER",
            description = "A new or empty folder, or an earlier kit.")
    Path out = Path.of("");

    @Option(
            names = "--strategy",
            paramLabel = "lookup|query-aware|tools",
            description = "Default: lookup. With tools, a kit that defers them and searches.")
    String strategy = "lookup";

    @Option(
            names = "--emit",
            paramLabel = "anthropic|openai|gemini|bedrock",
            description = "Default: that of the model's provider.")
    @Nullable
    RequestFormat emit;

    @Option(names = "--json", description = "Print the kit's figures as JSON.")
    boolean json;

    @Mixin
    QuestionOptions questions = new QuestionOptions();

    @Mixin
    MethodOptions method = new MethodOptions();

    @Mixin
    ScenarioOptions options = new ScenarioOptions();

    ExportCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        Strategy chosen = STRATEGIES.get(strategy.toLowerCase(Locale.ROOT));
        if (chosen == null && !strategy.equalsIgnoreCase("tools")) {
            throw new InputException("--strategy must be lookup, query-aware or tools");
        }
        KitFolder folder = new KitFolder(
                out,
                new OverwriteGuard()
                        .protect(
                                Stream.concat(Stream.of(file, questions.questions, questions.learn.file), more.stream())
                                        .filter(Objects::nonNull)
                                        .toList()));
        Input input = more.isEmpty() && SourceKind.of(file) == SourceKind.LOG ? fromLog() : fromDocument();
        if (chosen == null) {
            tools(input, folder);
            return Cli.OK;
        }
        Scenario scenario = input.scenario;
        PreparedDocument document = (PreparedDocument) PreparedPrompt.of(input.setup, scenario.model());
        RequestFormat format = emit == null ? RequestFormat.of(scenario.model()) : emit;
        Kit kit = ratio == null
                ? advised(document, scenario, chosen, format)
                : new Kit(document, scenario, chosen, ratio, format);
        folder.write(kit);
        kit.notes().forEach(terminal::note);
        if (json) {
            terminal.json(Json.object()
                    .put("folder", out.toString())
                    .put("strategy", chosen.key())
                    .put("ratio", kit.point().ratio())
                    .put("prefixTokens", kit.prefixTokens())
                    .put("meanLookupTokens", kit.lookupTokens())
                    .put("tokenBasis", document.tokenBasis(scenario.model()))
                    .put("costPerCall", kit.outcome().costPerCall())
                    .put("costPerMonth", kit.outcome().costPerMonth())
                    .put("hitRate", kit.outcome().hitRate())
                    .put("quality", kit.outcome().quality())
                    .put("qualityBasis", document.qualityBasis().key()));
        } else {
            terminal.out().println(kit.summary());
            terminal.out().println("The kit is in " + out + "; its README.md says how to call it.");
        }
        return Cli.OK;
    }

    private void tools(Input input, KitFolder folder) {
        List<String> notes = new ArrayList<>();
        Loadout loadout = Requests.loadout(input.setup, input.scenario, ratio, notes::add);
        ToolKit kit = new ToolKit(
                Objects.requireNonNull(input.setup.source()),
                loadout,
                emit == null ? RequestFormat.of(input.scenario.model()) : emit);
        folder.write(kit);
        Stream.concat(notes.stream(), kit.notes().stream()).forEach(terminal::note);
        if (json) {
            terminal.json(Json.object()
                    .put("folder", out.toString())
                    .put("strategy", "tools")
                    .setAll(ToolPlanJson.of(loadout)));
        } else {
            terminal.out().println(kit.summary());
            terminal.out().println("The kit is in " + out + "; its README.md says how to call it.");
        }
    }

    private record Input(DocumentSetup setup, Scenario scenario) {}

    private Input fromDocument() {
        SourceText source = read(file, more);
        return new Input(
                questions.applyTo(method.setup(source), terminal),
                Requests.scenario(options, emit == null ? Requests.ownFormat(options, source) : emit, source));
    }

    private Input fromLog() {
        LoggedDocument logged = LogInput.read(file, options, method, questions, List.of(), terminal)
                .workload()
                .document();
        if (logged.setup().source() == null) {
            throw new InputException(
                    file.toString(), "is a log that holds no prompt text; give the document, and the log as --traffic");
        }
        Scenario scenario = options.applyTo(logged.scenario());
        terminal.note(UserFiles.name(file) + " was read as a log. The kit is for its costliest prompt.");
        return new Input(
                logged.setup(),
                emit == null || emit.serves(scenario.model())
                        ? scenario
                        : scenario.withModel(Requests.scenario(options, emit).model()));
    }

    private Kit advised(PreparedDocument document, Scenario scenario, Strategy chosen, RequestFormat format) {
        Analysis analysis = Analysis.advised(document, scenario);
        Choice choice = analysis.compression()
                .orElseThrow(() -> new InputException(
                        file.toString(), "no compression of it is advised; give --ratio to export a kit all the same"));
        if (!analysis.advised().strategy().compresses() || choice.strategy() != chosen) {
            terminal.note("This kit is not the advice, which is: " + AdviceWords.headline(analysis.plan()) + " "
                    + AdviceWords.candidate(analysis.plan()));
        }
        return new Kit(document, choice.scenario(), chosen, choice.outcome().ratio(), format);
    }
}
