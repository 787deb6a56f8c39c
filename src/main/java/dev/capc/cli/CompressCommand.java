package dev.capc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cli.json.CompressJson;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PromptExport;
import dev.capc.document.RankedPrompt;
import dev.capc.document.review.RoleSection;
import dev.capc.document.review.TidySummary;
import dev.capc.document.tools.DeferredRequest;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.report.tools.ToolWords;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.tools.Loadout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Prints the compressed text, or a request body with its breakpoint placed.")
final class CompressCommand extends TerminalCommand {
    enum Emit {
        TEXT,
        ANTHROPIC,
        OPENAI,
        GEMINI,
        BEDROCK
    }

    @Parameters(index = "0", paramLabel = "FILE", description = "A document, tool catalogue or request body.")
    Path file = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "TOOLS",
            description = "More tool catalogues, to be read as one with the first.")
    List<Path> more = new ArrayList<>();

    @Option(names = "--defer", description = "Defer the tools that are seldom used; with --ratio, as many as it takes.")
    boolean defer;

    @Option(names = "--ratio", paramLabel = "R", description = "How many times shorter.")
    @Nullable
    Double ratio;

    @Option(names = "--tidy", description = "In place of a ratio: take out only what carries no meaning.")
    boolean tidy;

    @Option(
            names = "--reorder",
            description = "Move a template's placeholders behind the breakpoint. It needs no ratio.")
    boolean reorder;

    @Option(
            names = "--query",
            paramLabel = "TEXT",
            description =
                    "Keep the passages that match this question. The result differs for each question, so it is not cached.")
    @Nullable
    String query;

    @Option(names = "--lookup", description = "With --query: keep the cached text, and add matching dropped passages.")
    boolean lookup;

    @Option(names = "--emit", paramLabel = "text|anthropic|openai|gemini|bedrock", description = "Default: text.")
    Emit emit = Emit.TEXT;

    @Option(names = "--json", description = "Wrap the text in JSON, with its size.")
    boolean json;

    @Mixin
    MethodOptions method = new MethodOptions();

    @Mixin
    LearnOption learn = new LearnOption();

    @Mixin
    ScenarioOptions options = new ScenarioOptions();

    CompressCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        if (defer) {
            defer();
            return Cli.OK;
        }
        if (reorder && !tidy && ratio == null) {
            ratio = 1.0;
        }
        if (tidy == (ratio != null)) {
            throw new InputException("Give either --ratio or --tidy, or --reorder alone");
        }
        if (lookup && (query == null || tidy)) {
            throw new InputException(
                    tidy ? "--lookup needs --ratio: --tidy drops nothing to look up" : "--lookup needs --query");
        }
        RequestFormat format = emit == Emit.TEXT ? null : RequestFormat.valueOf(emit.name());
        SourceText source = read(file, more);
        Scenario scenario = format == null ? options.scenario() : Requests.scenario(options, format, source);
        RankedPrompt prompt =
                RankedPrompt.of(learn.applyTo(method.setup(source), terminal), scenario.model(), Progress.NONE);
        if (reorder
                && (prompt.template().isEmpty() || options.fixedPlaceholders || (query != null && !lookup && !tidy))) {
            terminal.note("--reorder changes nothing here, since "
                    + (prompt.template().isEmpty()
                            ? "the text has no placeholders."
                            : "nothing that varies stands before cached text."));
        }
        if (ratio == null) {
            tidy(prompt, scenario, format);
        } else {
            compress(prompt, scenario, ratio, format);
        }
        return Cli.OK;
    }

    private void defer() {
        if (tidy || reorder || lookup) {
            throw new InputException("--defer goes with none of --tidy, --reorder and --lookup");
        }
        SourceText source = read(file, more);
        RequestFormat format =
                emit == Emit.TEXT ? Requests.ownFormat(options, source) : RequestFormat.valueOf(emit.name());
        Scenario scenario = Requests.scenario(options, format, source);
        List<String> notes = new ArrayList<>();
        Loadout loadout = Requests.loadout(learn.applyTo(method.setup(source), terminal), scenario, ratio, notes::add);
        Requests.print(
                terminal,
                DeferredRequest.of(source, loadout, format, DeferredRequest.Search.PROVIDERS)
                        .checked(query));
        terminal.note(ToolWords.summary(loadout));
        notes.forEach(terminal::note);
    }

    private void tidy(RankedPrompt prompt, Scenario scenario, @Nullable RequestFormat format) {
        PromptExport export =
                ordered(new PromptExport(prompt.tidied(scenario.model()), scenario, Strategy.CACHE_ONLY, 1, query));
        print(export, format, CompressJson.tidied(prompt, scenario.model(), export));
        terminal.note(TidySummary.of(prompt, scenario.model()));
        list("Left out", prompt.tidiedAway());
        if (!method.drops.isEmpty()) {
            terminal.note("--drop changes nothing here, since --tidy keeps every passage.");
        }
    }

    private void compress(RankedPrompt prompt, Scenario scenario, double asked, @Nullable RequestFormat format) {
        Strategy strategy = query == null ? Strategy.CAPC : lookup ? Strategy.CAPC_LOOKUP : Strategy.QUERY_AWARE;
        PromptExport export = ordered(new PromptExport(prompt, scenario, strategy, asked, query));
        List<String> dropped =
                prompt.droppedInstructions(prompt.selection(strategy, asked, scenario.model(), query)).stream()
                        .map(prompt::oneLine)
                        .toList();
        print(export, format, CompressJson.compressed(export, asked, dropped));
        List<RoleSection> sections = RoleSection.of(prompt.compressor());
        terminal.note(export.summary()
                + (sections.isEmpty() || method.role != null
                        ? ""
                        : " Read as " + RoleSection.shares(sections) + "; --role overrides that."));
        prompt.compressor()
                .learning()
                .ifPresent(learning -> learning.notes(List.of()).forEach(terminal::note));
        list("Dropped from the instructions (--pin keeps one)", dropped);
        method.idleDrops(prompt.compressor())
                .forEach(
                        phrase -> terminal.note(
                                "--drop \"" + phrase
                                        + "\" drops nothing: it matches only what is pinned, or what the file would be broken without."));
    }

    private PromptExport ordered(PromptExport export) {
        PromptExport chosen = reorder ? export : export.inOrder();
        if (chosen.tokensBehindPlaceholders() > 0) {
            terminal.note(
                    "Its placeholders are filled anew on each call, and keep the "
                            + NumberFormats.count(chosen.tokensBehindPlaceholders(), "token")
                            + " after them from being cached. --reorder moves them behind the breakpoint; --fixed-placeholders says that they never change.");
        }
        return chosen;
    }

    private void print(PromptExport export, @Nullable RequestFormat format, JsonNode described) {
        if (format != null) {
            Requests.print(terminal, export.request(format, options.model != null));
        } else if (json) {
            terminal.json(described);
        } else {
            terminal.out().print(export.text() + (lookup ? "\n\n" + export.lookupText() + "\n" : ""));
        }
        terminal.out().flush();
    }

    private void list(String title, List<String> lines) {
        if (!lines.isEmpty()) {
            terminal.note(title + ":");
            lines.forEach(line -> terminal.note("  " + line));
        }
    }
}
