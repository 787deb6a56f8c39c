package dev.capc.gui.cost;

import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.Table;
import dev.capc.report.cost.CostTables;
import java.util.List;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;

/** The sweep of this document, and every open document at the usual ratios. Worked out only while shown. */
final class TablesView extends StackPane {
    private record GridInputs(List<DocumentSetup> documents, Scenario scenario) {}

    TablesView(Session session, CostModel model) {
        TableCard sweep = Ui.id("sweep-table", new TableCard(session, "").filterable())
                .onPick(row -> model.shown()
                        .result()
                        .ifPresent(
                                shown -> model.choose(shown.analysis().choices().get(row))));
        TableCard grid = Ui.id("grid-table", new TableCard(session, "Working…"));
        Job<GridInputs, Table> gridJob = new Job<>(
                session.tasks(),
                "Comparing documents",
                (inputs, progress) -> CostTables.grid(
                        inputs.documents.stream()
                                .map(setup -> model.subjects().prepare(setup, inputs.scenario.model(), progress))
                                .toList(),
                        inputs.scenario));
        gridJob.onResult(grid::show);
        model.whileVisible(this, "Drawing", shown -> CostTables.sweep(shown.analysis()))
                .onResult(sweep::show);
        // Under the advice's lifetime and lookup size, as the tiles above are.
        Runnable update = () -> gridJob.request(model.shown()
                .result()
                .filter(shown -> isVisible())
                .map(shown -> new GridInputs(
                        session.workspace().documents().open(), shown.analysis().scenario()))
                .orElse(null));
        visibleProperty().subscribe((before, now) -> update.run());
        model.onShown(CostPane.ID, shown -> update.run());
        session.watchWhileShown(CostPane.ID, workspace -> update.run());
        getChildren().add(Ui.grid(1, List.of(sweep, new JobView(gridJob, grid, new Pane()))));
    }
}
