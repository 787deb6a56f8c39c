package dev.capc.workspace;

import dev.capc.cost.LoggedArrivals;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.analysis.NamedScenario;
import dev.capc.graph.GraphSetup;
import dev.capc.measure.MeasureSetup;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.tools.ToolCatalogue;
import dev.capc.traffic.TrafficSetup;
import dev.capc.versions.VersionsSetup;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Everything that a user's figures depend on. Undo, autosave and the {@code .capc} file all hold just this.
 *
 * @param models the whole catalogue as it stood, so that figures do not move when the shipped one changes
 */
public record Workspace(
        Documents documents,
        Scenario scenario,
        List<NamedScenario> pinned,
        VersionsSetup versions,
        TrafficSetup traffic,
        GraphSetup graph,
        MeasureSetup measure,
        List<Model> models) {
    public Workspace {
        Stream.of(documents, scenario, versions, traffic, graph, measure).forEach(Objects::requireNonNull);
        pinned = List.copyOf(pinned);
        models = List.copyOf(models);
    }

    public static Workspace empty(Catalogue catalogue, LocalDate today) {
        return new Workspace(
                Documents.NONE,
                Scenario.of(catalogue.require(Catalogue.DEFAULT_MODEL).on(today)),
                List.of(),
                VersionsSetup.NONE,
                TrafficSetup.NONE,
                GraphSetup.NONE,
                MeasureSetup.NONE,
                catalogue.models());
    }

    /** The workspace's own models, and any that were shipped since. */
    public Catalogue catalogue() {
        return Catalogue.builtIn().with(models);
    }

    /** The logs, graph and source folder that it refers to, as far as they are there. */
    public List<Path> files() {
        return Stream.concat(traffic.files(), Stream.of(graph.graph(), graph.source()))
                .filter(Objects::nonNull)
                .flatMap(reference -> reference.find().stream())
                .toList();
    }

    /**
     * Like {@link #editDocuments}, for opening, choosing or closing one. Tools bring the usual task of several rounds, and
     * take it away again, unless the user has described a task of their own.
     */
    public Workspace turnTo(UnaryOperator<Documents> change) {
        Workspace changed = editDocuments(change);
        boolean tools = changed.documents
                .current()
                .map(DocumentSetup::source)
                .filter(ToolCatalogue::mayBeIn)
                .isPresent();
        Traffic now = scenario.traffic();
        Traffic plain = now.withRounds(1).withResultTokens(0);
        Traffic task = now.withRounds(Traffic.TOOL_ROUNDS).withResultTokens(Traffic.TOOL_RESULT_TOKENS);
        boolean turned = tools
                != documents
                        .current()
                        .map(DocumentSetup::source)
                        .filter(ToolCatalogue::mayBeIn)
                        .isPresent();
        return turned && now.equals(tools ? plain : task) && !(now.arrivals() instanceof LoggedArrivals)
                ? changed.editScenario(before -> before.withTraffic(tools ? task : plain))
                : changed;
    }

    public Workspace editDocuments(UnaryOperator<Documents> change) {
        return new Workspace(change.apply(documents), scenario, pinned, versions, traffic, graph, measure, models);
    }

    public Workspace editScenario(UnaryOperator<Scenario> change) {
        return new Workspace(documents, change.apply(scenario), pinned, versions, traffic, graph, measure, models);
    }

    public Workspace withPinned(List<NamedScenario> changed) {
        return new Workspace(documents, scenario, changed, versions, traffic, graph, measure, models);
    }

    public Workspace editVersions(UnaryOperator<VersionsSetup> change) {
        return new Workspace(documents, scenario, pinned, change.apply(versions), traffic, graph, measure, models);
    }

    public Workspace editTraffic(UnaryOperator<TrafficSetup> change) {
        return new Workspace(documents, scenario, pinned, versions, change.apply(traffic), graph, measure, models);
    }

    public Workspace editGraph(UnaryOperator<GraphSetup> change) {
        return new Workspace(documents, scenario, pinned, versions, traffic, change.apply(graph), measure, models);
    }

    public Workspace editMeasure(UnaryOperator<MeasureSetup> change) {
        return new Workspace(documents, scenario, pinned, versions, traffic, graph, change.apply(measure), models);
    }

    /** Adds or replaces models. The scenario follows if its own is among them. */
    public Workspace withModels(List<Model> changed, LocalDate today) {
        Scenario repriced = changed.stream()
                .filter(model -> model.id().equals(scenario.model().id()))
                .findFirst()
                .map(model -> scenario.withModel(model.asGiven(scenario.model().requestId(), today)))
                .orElse(scenario);
        return new Workspace(
                documents,
                repriced,
                pinned,
                versions,
                traffic,
                graph,
                measure,
                catalogue().with(changed).models());
    }
}
