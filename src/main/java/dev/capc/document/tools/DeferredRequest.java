package dev.capc.document.tools;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cache.CheckedRequest;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.cost.Scenario;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Deferral;
import dev.capc.provider.dialect.DeferredTools;
import dev.capc.provider.dialect.Dialect;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.text.SourceText;
import dev.capc.tools.Loadout;
import dev.capc.tools.Tool;
import dev.capc.tools.ToolCatalogue;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The request of a loadout, with its breakpoint placed.
 *
 * @param deferred the definitions that are not in the prefix, in the catalogue's order
 * @param notes what had to change on the way to this API
 */
public record DeferredRequest(
        RequestTemplate template, Deferral deferral, List<ToolDefinition> deferred, List<String> notes) {
    /** Who answers the model's searches. */
    public enum Search {
        PROVIDERS,
        OWN
    }

    /** @param source a catalogue or a request body */
    public static DeferredRequest of(SourceText source, Loadout loadout, RequestFormat format, Search search) {
        Scenario scenario = loadout.plan().scenario();
        Model model = scenario.model();
        // A rented cache holds no conversation.
        RequestWriter writer = new RequestWriter(
                format, model, model.rents(scenario.lifetime()) ? model.defaultLifetime() : scenario.lifetime());
        RequestTemplate loaded = allLoaded(source, loadout.plan().catalogue(), writer);
        Dialect dialect = loaded.dialect();
        Deferral deferral = Deferral.of(model, dialect.api());
        if (search == Search.PROVIDERS && !deferral.isProviders()) {
            throw new InputException(
                    model.id() + " cannot defer tools in " + dialect.api().label()
                            + "; `capc export --strategy tools` writes a kit that needs no help from the provider");
        }
        ObjectNode body = loaded.unasked();
        Set<String> names = loadout.deferred().stream().map(Tool::name).collect(Collectors.toSet());
        List<ToolDefinition> all = ToolDefinition.listIn(body);
        Deferral.Directory directory = loadout.directory(deferral);
        Request request;
        if (deferral.isProviders()) {
            request = new DeferredTools(
                            deferral, directory, search == Search.OWN ? deferral.ownSearch("") : deferral.search())
                    .apply(dialect.parse(body), model);
        } else {
            dialect.setTools(
                    body,
                    Stream.concat(
                                    deferral.ownSearch(directory.line()).stream()
                                            .map(ToolDefinition::of),
                                    all.stream().filter(tool -> !names.contains(tool.name())))
                            .map(dialect::tool)
                            .toList());
            request = DeferredTools.cachingTurns(
                    dialect.parse(writer.fromJson(body, true).unasked()), model);
        }
        List<ToolDefinition> deferred =
                all.stream().filter(tool -> names.contains(tool.name())).toList();
        // The provider never sees what the kit's own tools reach.
        return new DeferredRequest(
                writer.fromJson(dialect.write(request, model), true),
                deferral,
                deferred,
                deferral.isProviders() ? loaded.warnings() : loaded.notes());
    }

    /** In the API that can defer, if the model has one. */
    private static RequestTemplate allLoaded(SourceText source, ToolCatalogue catalogue, RequestWriter writer) {
        JsonNode json = !ToolCatalogue.isBare(source)
                ? Json.parse(source.name(), source.text())
                : Json.object()
                        .set(
                                "tools",
                                Json.MAPPER
                                        .createArrayNode()
                                        .addAll(catalogue.definitions().stream()
                                                .map(ToolDefinition::source)
                                                .toList()));
        try {
            return writer.fromJson(
                            json,
                            true,
                            writer.format() == RequestFormat.OPENAI
                                    && writer.model().requests().defersTools())
                    .withInstructions(RequestWriter.NEUTRAL_INSTRUCTIONS);
        } catch (InputException e) {
            throw new InputException(source.name(), String.valueOf(e.getMessage()));
        }
    }

    /** @param question null to leave a placeholder, unless the source is a request that has its own */
    public CheckedRequest checked(@Nullable String question) {
        CheckedRequest checked = CheckedRequest.of(template, question, 0);
        return new CheckedRequest(
                checked.json(),
                Stream.concat(notes.stream(), checked.warnings().stream())
                        .distinct()
                        .toList());
    }
}
