package dev.capc.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.LiteLlmPrices;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import dev.capc.pricing.Rates;
import dev.capc.report.cost.CostTables;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.workspace.UserPrices;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Lists models and prices, and edits, adds or imports them. Prices are $ for a million tokens.")
final class ModelsCommand extends TerminalCommand {
    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(names = "--import", paramLabel = "FILE", description = "Import LiteLLM's price file.")
    @Nullable
    Path liteLlm;

    @Option(names = "--reset", paramLabel = "ID", description = "Forget your version of a model, or a deployment.")
    @Nullable
    String reset;

    @Option(
            names = "--deployment",
            paramLabel = "NAME=ID",
            description = "Let your own name, such as an Azure deployment's, stand for a model.")
    Map<String, String> deployments = new LinkedHashMap<>();

    @Option(names = "--set", paramLabel = "ID", description = "Edit or add a model, with the options below.")
    @Nullable
    String set;

    @Option(
            names = "--like",
            paramLabel = "ID",
            description = "The model whose rules and prices a new one starts from.")
    @Nullable
    String like;

    @Option(names = "--input", paramLabel = "PRICE")
    @Nullable
    Double input;

    @Option(names = "--read", paramLabel = "PRICE")
    @Nullable
    Double read;

    @Option(names = "--write", paramLabel = "PRICE")
    @Nullable
    Double write;

    @Option(names = "--long-write", paramLabel = "PRICE")
    @Nullable
    Double longWrite;

    @Option(names = "--output", paramLabel = "PRICE")
    @Nullable
    Double output;

    @Option(names = "--storage", paramLabel = "PRICE", description = "For an hour.")
    @Nullable
    Double storage;

    @Option(names = "--min-prefix", paramLabel = "TOKENS")
    @Nullable
    Integer minPrefix;

    ModelsCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        if (set == null
                && Stream.of(like, input, read, write, longWrite, output, storage, minPrefix)
                        .anyMatch(Objects::nonNull)) {
            throw new InputException("name the model to change with --set ID");
        }
        if (reset != null && !UserPrices.forget(reset)) {
            terminal.note(reset + " had not been changed.");
        }
        if (liteLlm != null) {
            LiteLlmPrices.Imported imported = LiteLlmPrices.read(liteLlm, UserPrices.catalogue(), UserPrices.date());
            UserPrices.keep(imported.models());
            terminal.note(imported.describe());
        }
        if (set != null) {
            UserPrices.keep(List.of(edited(set)));
        }
        deployments.forEach((name, id) ->
                UserPrices.mapDeployment(name, UserPrices.catalogue().require(id)));
        List<Model> models = set == null ? UserPrices.today() : List.of(UserPrices.current(set));
        if (json) {
            ObjectNode root = Json.object();
            models.stream().map(ModelsCommand::toJson).forEach(root.putArray("models")::add);
            UserPrices.deployments().forEach(root.putObject("deployments")::put);
            terminal.json(root);
        } else {
            terminal.out().print(CostTables.models(models).text());
            UserPrices.deployments()
                    .forEach((name, id) -> terminal.out().println("Your deployment " + name + " is " + id + "."));
        }
        return Cli.OK;
    }

    private Model edited(String id) {
        if (like == null && UserPrices.catalogue().find(id).isEmpty()) {
            throw new InputException(id + " is new, so say with --like ID which model it caches like");
        }
        Model base = UserPrices.catalogue()
                .require(Objects.requireNonNullElse(like, id))
                .on(UserPrices.date());
        Prices old = base.prices();
        Prices prices = new Prices(
                Objects.requireNonNullElse(input, old.input()),
                Objects.requireNonNullElse(read, old.read()),
                Objects.requireNonNullElse(write, old.write()),
                Objects.requireNonNullElse(longWrite, old.longWrite()),
                Objects.requireNonNullElse(output, old.output()),
                Objects.requireNonNullElse(storage, old.storagePerHour()));
        return base.variant(
                        like == null ? base.id() : id,
                        Objects.requireNonNullElse(minPrefix, base.minPrefix()),
                        base.longPrompt())
                .withPrices(prices, UserPrices.edited());
    }

    private static ObjectNode toJson(Model model) {
        ObjectNode json = Json.object()
                .put("id", model.id())
                .put("provider", model.provider().name().toLowerCase(Locale.ROOT))
                .put("caches", model.caches())
                .put("minPrefix", model.minPrefix())
                .put("tokenBasis", model.tokenizer().basis())
                .put("date", model.provenance().date())
                .put("source", model.provenance().source())
                .put("secondHand", model.provenance().secondHand());
        json.putPOJO("prices", model.prices()).putPOJO("longPrompt", model.longPrompt());
        model.cache().lifetimes().stream().map(Lifetime::name).forEach(json.putArray("ttls")::add);
        Rates.MediumRate audio = model.rates().media().get(Rates.Medium.AUDIO);
        json.putPOJO("rates", new TreeMap<>(model.rates().options()))
                .putPOJO("audioRate", audio == null ? null : new Rates.Rate(audio.input(), audio.read()))
                .putPOJO("mediaRates", new TreeMap<>(model.rates().media()));
        return json;
    }
}
