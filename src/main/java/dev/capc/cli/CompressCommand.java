package dev.capc.cli;

import dev.capc.analysis.PromptExport;
import dev.capc.analysis.RankedPrompt;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.pricing.Provider;
import dev.capc.text.InputException;
import dev.capc.text.Progress;
import dev.capc.text.io.Json;
import java.nio.file.Path;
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
        OPENAI
    }

    @Parameters(paramLabel = "FILE", description = "A document, tool catalogue or request body.")
    Path file = Path.of("");

    @Option(names = "--ratio", required = true, paramLabel = "R", description = "How many times shorter.")
    double ratio;

    @Option(
            names = "--query",
            paramLabel = "TEXT",
            description = "Compress for this query. Such text is not worth caching.")
    @Nullable
    String query;

    @Option(names = "--lookup", description = "With --query: keep the cached text, and add matching dropped passages.")
    boolean lookup;

    @Option(names = "--emit", paramLabel = "text|anthropic|openai", description = "Default: text.")
    Emit emit = Emit.TEXT;

    @Option(names = "--json", description = "Wrap the text in JSON, with its size.")
    boolean json;

    @Mixin
    MethodOptions method = new MethodOptions();

    @Mixin
    ScenarioOptions options = new ScenarioOptions();

    CompressCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        if (lookup && query == null) {
            throw new InputException("--lookup needs --query");
        }
        Scenario scenario = emit == Emit.TEXT
                ? options.scenario()
                : options.speaking(emit == Emit.ANTHROPIC ? Provider.ANTHROPIC : Provider.OPENAI);
        Strategy strategy = query == null ? Strategy.CAPC : lookup ? Strategy.CAPC_LOOKUP : Strategy.QUERY_AWARE;
        RankedPrompt prompt = RankedPrompt.of(method.setup(read(file)), scenario.model(), Progress.NONE);
        PromptExport export = new PromptExport(prompt, scenario, strategy, ratio, query);
        if (emit != Emit.TEXT) {
            terminal.out().print(export.request());
        } else if (json) {
            terminal.json(Json.object()
                    .put("tokens", export.fullTokens())
                    .put("compressedTokens", export.tokens())
                    .put("tokenBasis", export.tokenBasis())
                    .put("ratio", ratio)
                    .put("realRatio", export.realRatio())
                    .put("text", export.text())
                    .put("lookup", export.lookupText()));
        } else {
            terminal.out().print(export.text() + (lookup ? "\n\n" + export.lookupText() + "\n" : ""));
        }
        terminal.out().flush();
        terminal.note(export.summary());
        return Cli.OK;
    }
}
