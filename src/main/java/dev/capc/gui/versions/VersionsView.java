package dev.capc.gui.versions;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.TodayMenu;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.cost.CostSection;
import dev.capc.report.versions.VersionsAdvice;
import dev.capc.report.versions.VersionsSection;
import dev.capc.versions.MatchMode;
import dev.capc.versions.history.Edit;
import dev.capc.versions.history.History;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The advice and the controls, above one of three views: the coloured text, the changes, or the plan. */
final class VersionsView extends VBox {
    /** @param sources the ways to change which versions are open */
    VersionsView(Session session, VersionsModel model, Node sources) {
        Label subject = Ui.wrapped("", "muted small");
        Label advice = Ui.id("versions-advice", Ui.wrapped("", "headline"));
        Label pace = Ui.id("versions-pace", Ui.wrapped("", "muted small"));
        ClassView classes = new ClassView(session, model);
        ChartView heatMap = Ui.id("heat-map", new ChartView(session));
        TableCard changes = Ui.id("costly-changes", new TableCard(session, "Nothing changes between these versions."));
        Node changesView = Ui.grid(1, List.of(heatMap, changes));
        PlanView plan = new PlanView(session, model);
        Segmented<String> views = Segmented.ofViews(
                List.of(Map.entry("Classes", classes), Map.entry("Changes", changesView), Map.entry("Plan", plan)));
        Consumer<Edit> goTo = edit -> {
            views.choose("Classes");
            classes.goTo(edit);
        };
        heatMap.onPick(point -> {
            if (point.key() instanceof Edit edit) {
                goTo.accept(edit);
            }
        });
        changes.onOpen(row -> model.job()
                .result()
                .ifPresent(analysis -> goTo.accept(analysis.changes().get(row).latest())));
        TodayMenu today = new TodayMenu(session);
        Node thresholds = new ThresholdFields(session, model);
        getStyleClass().addAll("stack", "pane");
        Theme.addStyles(this, VersionsView.class, "versions.css");
        getChildren()
                .addAll(
                        Ui.banner(
                                new VBox(subject, advice, pace),
                                Ui.rigid(Ui.column("banner-actions", today, plan.take()))),
                        Ui.row(
                                "",
                                views,
                                Ui.spacer(),
                                Ui.fold("Thresholds", thresholds),
                                matching(session, model),
                                sources),
                        thresholds,
                        Ui.grow(new StackPane(classes, changesView, plan)));
        model.job().onResult(analysis -> {
            views.offer(view -> !view.equals("Changes") || !analysis.changes().isEmpty());
            today.show(analysis.plan(), analysis.scenario(), false);
            pace.setText(analysis.pace().basis());
            subject.setText("Simulated input cost of " + VersionsSection.describe(analysis)
                    + (analysis.history().size() == History.TEACHING_VERSIONS
                            ? "; with only three, a repeat of the latest is priced"
                            : ""));
            subject.setTooltip(new Tooltip("Costs are " + VersionsSection.scope(analysis)));
            advice.setText(CostSection.priceLabel(analysis.scenario()) + VersionsAdvice.headline(analysis));
            heatMap.show(VersionsSection.heatMap(analysis));
            changes.show(VersionsSection.changes(analysis, 500));
        });
    }

    private static Node matching(Session session, VersionsModel model) {
        CheckBox paper = Ui.rigid(new CheckBox("Paper mode"));
        Ui.tip(
                paper,
                "Match sentences as the paper does: by position, with dates and numbers hidden.\nOtherwise they are aligned by diff, on their exact text.");
        paper.setOnAction(event ->
                model.edit("", setup -> setup.withMode(paper.isSelected() ? MatchMode.PAPER : MatchMode.ALIGNED)));
        session.watchWhileShown(
                VersionsPane.ID,
                workspace -> paper.setSelected(workspace.versions().mode() == MatchMode.PAPER));
        return paper;
    }
}
