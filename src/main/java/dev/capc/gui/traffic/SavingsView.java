package dev.capc.gui.traffic;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.MissDetail;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.replay.fix.Fixes;
import dev.capc.report.traffic.TrafficCharts;
import dev.capc.report.traffic.TrafficTables;
import dev.capc.report.traffic.context.ContextWords;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;

/** The ladder of what is advised for a log, and each fault behind it with its fix. */
final class SavingsView extends VBox {
    private final TrafficModel model;
    private final MissDetail finding = Ui.id("finding-detail", new MissDetail());
    private int picked;

    SavingsView(Session session, TrafficModel model) {
        this.model = model;
        ChartView ladder = Ui.id("traffic-ladder-chart", new ChartView(session));
        TableCard findings = Ui.id(
                        "findings-table", new TableCard(session, "No miss was found that could have been avoided."))
                .onPick(this::showFinding);
        Label edited = Ui.id("edited-history", Ui.wrapped("", "strong"));
        SettingsBox settings = Ui.id("advised-settings", new SettingsBox(session));
        ladder.setPrefHeight(160);
        ladder.setMaxHeight(240);
        getChildren()
                .add(Ui.grow(new JobView(
                        model.advice,
                        Ui.column("", edited, Ui.grow(ladder), settings, Ui.grow(findings), finding),
                        new Pane())));
        model.advice.onResult(advice -> {
            ladder.show(TrafficCharts.ladder(advice));
            findings.show(TrafficTables.findings(advice));
            edited.setText(advice.editedHistory()
                    .map(history ->
                            ContextWords.edited(history, advice.replay().total().dollars()))
                    .orElse(""));
            Ui.show(edited, !edited.getText().isEmpty());
            settings.show(advice.settings());
            showFinding(picked);
        });
    }

    private void showFinding(int row) {
        List<Fixes.Fix> all =
                model.advice.result().map(advice -> advice.fixes().fixes()).orElse(List.of());
        picked = row >= 0 && row < all.size() ? row : 0;
        if (all.isEmpty()) {
            Ui.show(finding, false);
        } else {
            finding.show(all.get(picked), model.advice.result().orElseThrow());
        }
    }
}
