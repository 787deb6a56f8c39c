package dev.capc.gui.traffic;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Model;
import dev.capc.report.traffic.TrafficCharts;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.report.traffic.TrafficTables;
import dev.capc.traffic.WhatIfChanges;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;

/** The four things that a what-if can change, and the log's cost under each strategy. */
final class ChangesView extends VBox {
    private static final double HIGHEST_RATIO = 10;

    private final TrafficModel model;
    private final Slider slider = Ui.named(new Slider(1, HIGHEST_RATIO, 1), "Compression ratio r");
    private final NumberField ratio;
    private final ComboBox<String> ttl;
    private final ComboBox<WhatIfChanges.Breakpoints> breakpoints;
    private final ComboBox<String> otherModel;
    private boolean showing;

    ChangesView(Session session, TrafficModel model) {
        this.model = model;
        ratio = Ui.id(
                "whatif-ratio",
                new NumberField("Compression ratio r", value -> change("ratio", changes -> changes.withRatio(value))));
        slider.setBlockIncrement(0.25);
        slider.valueProperty().subscribe((before, value) -> {
            if (!showing) {
                change("ratio", changes -> changes.withRatio(Math.round(value.doubleValue() * 20) / 20.0));
            }
        });
        ttl = Ui.id(
                "whatif-ttl",
                Ui.choice(
                        "Cache lifetime",
                        ChangesView::lifetimeLabel,
                        value -> change("", changes -> changes.withTtl(value))));
        breakpoints = Ui.choice(
                "Breakpoints",
                WhatIfChanges.Breakpoints::label,
                value -> change("", changes -> changes.withBreakpoints(value)));
        otherModel = Ui.choice(
                "Model to try",
                id -> id.isEmpty() ? "As logged" : id,
                value -> change("", changes -> changes.withModel(value)));
        HBox controls = Ui.row(
                "card padded fill",
                Ui.grow(field("Compression ratio r", Ui.row("", Ui.grow(slider), ratio))),
                field("Cache lifetime (TTL)", Ui.width(130, ttl)),
                field("Breakpoints", Ui.width(160, breakpoints)),
                field("Model", Ui.width(170, otherModel)));
        Label headline = Ui.id("whatif-headline", Ui.wrapped("", "strong"));
        Label notes = Ui.wrapped("", "muted small");
        ChartView chart = Ui.id("whatif-chart", new ChartView(session));
        TableCard table = Ui.id("whatif-table", new TableCard(session, ""));
        table.setPrefWidth(520);
        chart.setPrefWidth(360);
        HBox results = new HBox(8, Ui.grow(chart), Ui.grow(table));
        getStyleClass().add("stack");
        getChildren()
                .addAll(
                        controls,
                        Ui.grow(new JobView(
                                model.whatIf, Ui.column("", headline, Ui.grow(results), notes), new Pane())));
        model.loaded.onResult(loaded -> Ui.show(controls, loaded.replay().hasPrompts()));
        model.whatIf.onResult(whatIf -> {
            headline.setText(TrafficSection.headline(whatIf));
            notes.setText(String.join(" ", TrafficSection.notes(whatIf)));
            chart.show(TrafficCharts.whatIf(whatIf));
            table.show(TrafficTables.whatIf(whatIf));
        });
        session.watchWhileShown(TrafficPane.ID, this::show);
    }

    private static String lifetimeLabel(String name) {
        return name.isEmpty() ? "As logged" : name.equals("5m") ? "Short (5m)" : name.equals("1h") ? "Long (1h)" : name;
    }

    private static VBox field(String caption, Node control) {
        return new VBox(3, Ui.label(caption, "muted small"), control);
    }

    private void change(String control, UnaryOperator<WhatIfChanges> change) {
        model.edit(control.isEmpty() ? "" : "traffic " + control, setup -> setup.editChanges(change));
    }

    private void show(Workspace workspace) {
        WhatIfChanges changes = workspace.traffic().changes();
        showing = true;
        if (!slider.isValueChanging()) {
            slider.setValue(changes.ratio());
        }
        showing = false;
        ratio.show(changes.ratio());
        Ui.offer(ttl, List.of("", "5m", "1h"), changes.ttl());
        Ui.offer(breakpoints, List.of(WhatIfChanges.Breakpoints.values()), changes.breakpoints());
        Ui.offer(
                otherModel,
                Stream.concat(Stream.of(""), workspace.models().stream().map(Model::id))
                        .toList(),
                changes.model());
    }
}
