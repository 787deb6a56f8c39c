package dev.capc.gui.whatif;

import dev.capc.document.analysis.RobustnessCase;
import dev.capc.document.analysis.WhatIf;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Chart;
import dev.capc.report.cost.CostSection;
import dev.capc.report.cost.WhatIfSection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The robustness cases, above the pinned scenarios, the models, or the maps of what wins. */
final class WhatIfView extends VBox {
    private final Session session;
    private final Job<?, WhatIf> job;
    private final WhatIfActions actions;
    private final Button use;
    private final Button remove;
    /** The selected row of the pinned table, whose first row is the present scenario. */
    private int selected;

    WhatIfView(Session session, Job<?, WhatIf> job) {
        this.session = session;
        this.job = job;
        actions = new WhatIfActions(session);
        use = Ui.button("Use it", () -> actions.usePinned(selected));
        remove = Ui.button("Unpin", () -> actions.unpin(selected));
        TableCard terms = Ui.id("cases-table", new TableCard(session, ""));
        Label subject = Ui.wrapped("", "muted small");
        Label headline = Ui.id("what-if-headline", Ui.wrapped("", "headline"));
        TableCard pinned = Ui.id("pinned-table", new TableCard(session, "")).onPick(this::select);
        TableCard models = Ui.id("models-table", new TableCard(session, "").filterable())
                .onOpen(row -> job.result()
                        .ifPresent(
                                whatIf -> actions.use(whatIf.models().get(row).scenario())));
        Map<ChartView, Function<WhatIf, Chart>> charts = new LinkedHashMap<>();
        Function<Function<WhatIf, Chart>, ChartView> chart = content -> {
            ChartView view = new ChartView(session);
            charts.put(view, content);
            return view;
        };
        ChartView cases = chart.apply(WhatIfSection::casesChart);
        ChartView pins = chart.apply(WhatIfSection::pinnedChart);
        Stream.of(cases, pins).forEach(Ui::grow);
        Node scenarios = Ui.column(
                "",
                Ui.grow(Ui.row("", cases, pins)),
                Ui.grow(terms),
                Ui.grow(pinned),
                Ui.row(
                        "",
                        Ui.primary("Pin this scenario…", this::pin),
                        use,
                        remove,
                        Ui.label("Pin one, change anything, and compare.", "muted")));
        Node byModel = Ui.grid(
                1,
                List.of(
                        chart.apply(WhatIfSection::modelsChart),
                        Ui.column(
                                "",
                                Ui.grow(models),
                                Ui.label(
                                        "Double-click a model to use it. This compares prices, not how well models answer. † second-hand price.",
                                        "muted small"))));
        Node maps = Ui.grid(
                1,
                List.of(Ui.id("calls-map", chart.apply(WhatIfSection::byCalls)), chart.apply(WhatIfSection::byPace)));
        Segmented<String> views = Segmented.ofViews(
                List.of(Map.entry("Scenarios", scenarios), Map.entry("Models", byModel), Map.entry("Map", maps)));
        getStyleClass().addAll("stack", "pane");
        getChildren()
                .addAll(
                        Ui.banner(new VBox(subject, headline), views),
                        cases(),
                        Ui.grow(new StackPane(scenarios, byModel, maps)));
        job.onResult(whatIf -> {
            subject.setText("Estimate for " + CostSection.describe(whatIf.analysis()));
            headline.setText(WhatIfSection.headline(whatIf));
            Stream.of(pins, pinned, use, remove)
                    .forEach(node -> Ui.show(node, whatIf.pinned().size() > 1));
            Ui.show(terms, !pinned.isVisible());
            terms.show(WhatIfSection.cases(whatIf));
            pinned.show(WhatIfSection.pinned(whatIf));
            models.show(WhatIfSection.models(whatIf));
            charts.forEach((view, content) -> view.show(content.apply(whatIf)));
            select(pinned.selectedRow());
        });
    }

    private Node cases() {
        HBox row = Ui.row("", Ui.rigid(Ui.label("Apply:", "strong")));
        for (RobustnessCase one : RobustnessCase.values()) {
            Button button = Ui.button(one.label(), () -> actions.apply(one));
            button.setTooltip(new Tooltip(one.meaning()));
            row.getChildren().add(button);
        }
        row.getChildren()
                .addAll(Ui.spacer(), Ui.button("Back to the real terms", Feather.ROTATE_CCW, actions::restoreTerms));
        return row;
    }

    private void select(int row) {
        selected = row;
        use.setDisable(row < 1);
        remove.setDisable(row < 1);
    }

    private void pin() {
        job.result().ifPresent(whatIf -> {
            TextField name = Ui.id(
                    "scenario-name",
                    Ui.named(new TextField("Scenario " + whatIf.pinned().size()), "Name"));
            Dialogs.form(
                    session,
                    "Pin this scenario",
                    Ui.column("", Ui.label("Name", ""), name),
                    "Pin",
                    () -> actions.pin(name.getText(), whatIf.analysis()));
        });
    }
}
