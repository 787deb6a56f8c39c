package dev.capc.gui.text;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.slider.RatioSlider;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.cost.DocumentActions;
import dev.capc.gui.state.Session;
import dev.capc.gui.tools.ToolTable;
import dev.capc.report.tools.ToolCharts;
import dev.capc.report.tools.ToolWords;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** A catalogue as a table of tools, following the slider. */
final class ToolsView extends VBox {
    private final CostModel model;
    private final Label summary = Ui.id("tools-summary", Ui.wrapped("", "strong"));
    private final Label findings = Ui.id("tool-findings", Ui.wrapped("", "muted small"));

    private final RatioSlider slider;
    private final ToolTable table;

    ToolsView(Session session, CostModel model, DocumentActions actions) {
        this.model = model;
        slider = new RatioSlider(model::slide);
        table = new ToolTable(session, actions::chooseTasks);
        Button shorten = Ui.id("show-descriptions", Ui.button("Show the descriptions", model::shortenDescriptions));
        getStyleClass().addAll("stack", "pane");
        getChildren().addAll(Ui.banner(Ui.column("", summary), shorten), slider, Ui.grow(table), findings);
    }

    void show(CostModel.Shown shown, ToolCharts.At tools) {
        summary.setText(ToolWords.outline(tools.loadout()));
        findings.setText(String.join("\n", tools.charts().findings()));
        Ui.show(findings, !findings.getText().isEmpty());

        model.showOn(slider, shown);
        table.show(tools);
    }
}
