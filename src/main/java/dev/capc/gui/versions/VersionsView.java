package dev.capc.gui.versions;

import dev.capc.cost.Traffic;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.cost.CostSection;
import dev.capc.report.versions.VersionsSection;
import dev.capc.support.InputException;
import dev.capc.versions.MatchMode;
import dev.capc.versions.Thresholds;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.history.Edit;
import dev.capc.versions.history.History;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The advice and the controls, above one of three views: the coloured text, the changes, or the plan. */
final class VersionsView extends VBox {
    VersionsView(Session session, VersionsModel model) {
        Label subject = Ui.wrapped("", "muted small");
        Label advice = Ui.id("versions-advice", Ui.wrapped("", "headline"));
        Label pace = Ui.id("versions-pace", Ui.wrapped("", "muted small"));
        ClassView classes = new ClassView(session, model);
        ChartView heatMap = Ui.id("heat-map", new ChartView(session));
        TableCard changes = Ui.id("costly-changes", new TableCard(session, "Nothing changes between these versions."));
        Node changesView = Ui.grid(1, List.of(heatMap, changes));
        Node plan = new PlanView(session, model);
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
        getStyleClass().addAll("stack", "pane");
        Theme.addStyles(this, VersionsView.class, "versions.css");
        getChildren()
                .addAll(
                        Ui.row("card banner", Ui.grow(new VBox(subject, advice, pace)), views),
                        controls(session, model),
                        Ui.grow(new StackPane(classes, changesView, plan)));
        model.job().onResult(analysis -> {
            pace.setText(analysis.pace().basis());
            subject.setText("Simulated input cost of " + VersionsSection.describe(analysis)
                    + (analysis.history().size() == History.TEACHING_VERSIONS
                            ? "; with only three, a repeat of the latest is priced"
                            : ""));
            subject.setTooltip(new Tooltip("Costs are " + VersionsSection.scope(analysis)));
            advice.setText(CostSection.priceLabel(analysis.scenario()) + analysis.advice());
            heatMap.show(VersionsSection.heatMap(analysis));
            changes.show(VersionsSection.changes(analysis, 500));
        });
    }

    private static Node controls(Session session, VersionsModel model) {
        Segmented<MatchMode> mode = new Segmented<>(
                List.of(MatchMode.values()),
                MatchMode::label,
                chosen -> model.edit("", setup -> setup.withMode(chosen)));
        Tooltip.install(
                mode,
                new Tooltip(
                        "Aligned matches sentences by diff, on their exact text.\nPaper matches them by position, with dates and numbers hidden."));
        BiConsumer<String, UnaryOperator<Thresholds>> limit =
                (name, change) -> model.edit(name, setup -> setup.withThresholds(change.apply(setup.thresholds())));
        NumberField still = Ui.id(
                "epsilon-static",
                new NumberField(
                        "Highest STATIC mutation rate",
                        value -> limit.accept(
                                "static", old -> new Thresholds(value, old.epsilonQuasi(), old.minCount()))));
        NumberField quasi = Ui.id(
                "epsilon-quasi",
                new NumberField(
                        "Highest QUASI mutation rate",
                        value -> limit.accept(
                                "quasi", old -> new Thresholds(old.epsilonStatic(), value, old.minCount()))));
        NumberField count = NumberField.whole(
                "Fewest versions a sentence must be seen in",
                value -> limit.accept("count", old -> new Thresholds(old.epsilonStatic(), old.epsilonQuasi(), value)));
        NumberField calls = Ui.id("calls-per-version", NumberField.whole("Calls a version", value -> {
            InputException.requireRange("Calls a version", value, 1, Traffic.MAX_CALLS);
            model.edit("calls", setup -> setup.withCallsPerVersion(value));
        }));
        CheckBox fixed = Ui.rigid(new CheckBox("Set the calls\na version"));
        fixed.getStyleClass().add("caption");
        fixed.setOnAction(event -> model.edit("", setup -> setup.withCallsPerVersion(fixed.isSelected() ? 1 : 0)));
        Label error = Ui.wrapped("", "field-error");
        List<NumberField> fields = List.of(still, quasi, count, calls);
        for (NumberField field : fields) {
            field.getStyleClass().add("narrow");
            field.setTooltip(new Tooltip(field.getAccessibleText()));
            field.error().subscribe(message -> {
                error.setText(fields.stream()
                        .map(one -> one.error().get())
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(". ")));
                Ui.show(error, !error.getText().isEmpty());
            });
        }
        session.watchWhileShown(VersionsPane.ID, workspace -> {
            VersionsSetup setup = workspace.versions();
            mode.show(setup.mode());
            still.show(setup.thresholds().epsilonStatic());
            quasi.show(setup.thresholds().epsilonQuasi());
            count.show(setup.thresholds().minCount());
            calls.show(Math.max(1, setup.callsPerVersion()));
            fixed.setSelected(setup.callsPerVersion() > 0);
            Ui.show(calls, fixed.isSelected());
        });
        return new VBox(
                Ui.row(
                        "controls",
                        mode,
                        caption("STATIC if it\nchanges up to"),
                        still,
                        caption("QUASI\nup to"),
                        quasi,
                        caption("Seen at\nleast"),
                        count,
                        fixed,
                        calls,
                        Ui.spacer(),
                        Ui.button("Choose versions…", Feather.LIST, () -> VersionListDialog.show(session))),
                error);
    }

    private static Label caption(String text) {
        return Ui.rigid(Ui.label(text, "small caption"));
    }
}
