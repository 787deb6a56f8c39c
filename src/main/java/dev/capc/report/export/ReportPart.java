package dev.capc.report.export;

import dev.capc.document.DocumentSetup;
import dev.capc.measure.MeasureSetup;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.FileReference;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.history.History;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One thing in a workspace that a report can be about. */
public enum ReportPart {
    DOCUMENT(SourceKind.DOCUMENT),
    OTHER_DOCUMENTS(SourceKind.DOCUMENT),
    VERSIONS(SourceKind.VERSIONS),
    LOG(SourceKind.LOG),
    /** Private, so it is in a report only when it is asked for. */
    LOG_TEXT(SourceKind.LOG),
    GRAPH(SourceKind.GRAPH),
    MEASUREMENTS(SourceKind.RESULTS);

    private final SourceKind kind;

    ReportPart(SourceKind kind) {
        this.kind = kind;
    }

    /** Those that the workspace has, led by what the user was looking at. */
    public static List<ReportPart> of(Workspace workspace, Set<SourceKind> lookedAt) {
        return Stream.of(values())
                .filter(part -> part != LOG_TEXT && part.nameIn(workspace).isPresent())
                .sorted(Comparator.comparing(part -> !lookedAt.contains(part.kind)))
                .toList();
    }

    /** Empty when the workspace has none. */
    public Optional<String> nameIn(Workspace workspace) {
        int others = workspace.documents().open().size() - 1;
        MeasureSetup measure = workspace.measure();
        return switch (this) {
            case DOCUMENT -> workspace.documents().current().map(DocumentSetup::name);
            case OTHER_DOCUMENTS ->
                Optional.of(NumberFormats.count(others, "other document")).filter(name -> others > 0);
            case VERSIONS ->
                Optional.of(workspace.versions())
                        .filter(versions -> versions.included().size() >= History.TEACHING_VERSIONS)
                        .map(VersionsSetup::name);
            case LOG ->
                workspace.traffic().logs().stream()
                        .findFirst()
                        .map(first -> first.name()
                                + (workspace.traffic().logs().size() > 1
                                        ? " and " + (workspace.traffic().logs().size() - 1) + " more"
                                        : ""));
            case LOG_TEXT -> LOG.nameIn(workspace).map(log -> "the log's own text: file names, commands and excerpts");
            case GRAPH -> Optional.ofNullable(workspace.graph().graph()).map(FileReference::name);
            case MEASUREMENTS ->
                Optional.of("the measurements")
                        .filter(name -> measure.probe() != null
                                || !measure.experiments().isEmpty()
                                || !measure.imported().isEmpty());
        };
    }

    SourceKind kind() {
        return kind;
    }
}
