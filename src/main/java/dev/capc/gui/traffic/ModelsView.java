package dev.capc.gui.traffic;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Model;
import dev.capc.report.traffic.context.ModelsSection;
import dev.capc.traffic.plan.ModelComparison;
import dev.capc.traffic.plan.WhatIfRunner;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;

/** The whole log, or one prompt or sub-agent, priced on other models. */
final class ModelsView extends VBox {
    private record Asked(WhatIfRunner runner, ModelComparison.Scope scope, List<String> ids) {}

    private final Job<Asked, ModelComparison> compared;
    private Map<ModelComparison.Scope, String> scopes = Map.of();
    private ModelComparison.Scope scope = ModelComparison.Scope.ALL;
    /** Empty until the user adds one: the usual few are shown until then. */
    private List<String> ids = List.of();

    /** @param shown nothing is worked out while it is false */
    ModelsView(Session session, TrafficModel model, ObservableValue<Boolean> shown) {
        compared = new Job<>(
                session.tasks(),
                "Pricing other models",
                (asked, progress) -> asked.runner.compare(asked.scope, asked.ids, progress));
        Runnable ask = () -> compared.request(model.loaded
                .result()
                .filter(loaded -> shown.getValue())
                .map(loaded -> new Asked(loaded.runner(), scope, ids))
                .orElse(null));
        ComboBox<ModelComparison.Scope> calls =
                Ui.id("models-scope", Ui.choice("Calls to price", each -> scopes.getOrDefault(each, ""), each -> {
                    scope = each;
                    ask.run();
                }));
        ComboBox<String> more =
                Ui.id("models-add", Ui.searchable("Add a model", id -> id.isEmpty() ? "Add a model…" : id, id -> {
                    ids = Stream.concat(
                                    compared.result().stream()
                                            .flatMap(now -> now.rows().stream())
                                            .map(row -> row.model().id()),
                                    Stream.of(id))
                            .filter(each -> !each.isEmpty())
                            .distinct()
                            .toList();
                    ask.run();
                }));
        Label headline = Ui.id("models-headline", Ui.wrapped("", "strong"));
        ChartView chart = Ui.id("models-chart", new ChartView(session));
        TableCard table = Ui.id("models-table", new TableCard(session, "No model in this log has a price."));
        getStyleClass().add("stack");
        getChildren()
                .addAll(
                        Ui.row("", Ui.label("Price", "muted"), Ui.width(280, calls), Ui.width(200, more)),
                        Ui.grow(new JobView(
                                compared,
                                Ui.column(
                                        "",
                                        headline,
                                        Ui.grow(Ui.grid(2, List.of(chart, table))),
                                        Ui.wrapped(ModelsSection.note(), "muted small")),
                                new Pane())));
        compared.onResult(now -> {
            headline.setText(ModelsSection.headline(now));
            chart.show(ModelsSection.chart(now));
            table.show(ModelsSection.table(now));
        });
        shown.subscribe(now -> ask.run());
        model.loaded.onResult(loaded -> {
            scopes = ModelsSection.scopes(loaded.spend());
            scope = scopes.containsKey(scope) ? scope : ModelComparison.Scope.ALL;
            Ui.offer(calls, List.copyOf(scopes.keySet()), scope);
            Ui.offer(
                    more,
                    Stream.concat(
                                    Stream.of(""),
                                    session.workspace().models().stream().map(Model::id))
                            .toList(),
                    "");
            ask.run();
        });
    }
}
