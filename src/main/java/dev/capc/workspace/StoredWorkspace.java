package dev.capc.workspace;

import dev.capc.cost.Strategy;
import dev.capc.document.analysis.NamedScenario;
import dev.capc.workspace.store.StoredDocument;
import dev.capc.workspace.store.StoredGraph;
import dev.capc.workspace.store.StoredLogs;
import dev.capc.workspace.store.StoredMeasure;
import dev.capc.workspace.store.StoredModel;
import dev.capc.workspace.store.StoredScenario;
import dev.capc.workspace.store.StoredVersions;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A whole workspace, as its file and its autosave hold it. */
public record StoredWorkspace(
        StoredDocuments documents,
        StoredScenario scenario,
        List<StoredNamedScenario> pinned,
        StoredVersions versions,
        StoredLogs traffic,
        StoredGraph graph,
        StoredMeasure measure,
        List<StoredModel> models) {
    public static StoredWorkspace of(Workspace workspace) {
        return new StoredWorkspace(
                StoredDocuments.of(workspace.documents()),
                StoredScenario.of(workspace.scenario()),
                workspace.pinned().stream().map(StoredNamedScenario::of).toList(),
                StoredVersions.of(workspace.versions()),
                StoredLogs.of(workspace.traffic()),
                StoredGraph.of(workspace.graph()),
                StoredMeasure.of(workspace.measure()),
                workspace.models().stream().map(StoredModel::of).toList());
    }

    public Workspace toDomain() {
        return new Workspace(
                documents.toDomain(),
                scenario.toDomain(),
                pinned.stream().map(StoredNamedScenario::toDomain).toList(),
                versions.toDomain(),
                traffic.toDomain(),
                graph.toDomain(),
                measure.toDomain(),
                models.stream().map(StoredModel::toDomain).toList());
    }

    /** @param ratio of the selected document, as is {@code strategy}; {@code positions} has those of all */
    record StoredDocuments(
            List<StoredDocument> open,
            int selected,
            @Nullable Double ratio,
            @Nullable Strategy strategy,
            @Nullable List<StoredPosition> positions) {
        static StoredDocuments of(Documents documents) {
            return new StoredDocuments(
                    documents.open().stream().map(StoredDocument::of).toList(),
                    documents.selected(),
                    documents.ratio(),
                    documents.strategy(),
                    documents.positions().stream()
                            .map(position ->
                                    new StoredPosition(position.ratio(), position.strategy(), position.typed()))
                            .toList());
        }

        Documents toDomain() {
            return new Documents(
                            open.stream().map(StoredDocument::toDomain).toList(),
                            selected,
                            positions == null
                                    ? List.of()
                                    : positions.stream()
                                            .map(position -> new Documents.Position(
                                                    position.ratio,
                                                    position.strategy,
                                                    Objects.requireNonNullElse(position.typed, "")))
                                            .toList())
                    .choose(strategy, ratio);
        }
    }

    record StoredPosition(
            @Nullable Double ratio,
            @Nullable Strategy strategy,
            @Nullable String typed) {}

    record StoredNamedScenario(String name, StoredScenario scenario, Strategy strategy, double ratio) {
        static StoredNamedScenario of(NamedScenario scenario) {
            return new StoredNamedScenario(
                    scenario.name(), StoredScenario.of(scenario.scenario()), scenario.strategy(), scenario.ratio());
        }

        NamedScenario toDomain() {
            return new NamedScenario(name, scenario.toDomain(), strategy, ratio);
        }
    }
}
