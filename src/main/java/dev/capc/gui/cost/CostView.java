package dev.capc.gui.cost;

import dev.capc.document.analysis.Analysis;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TodayMenu;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.WarningRow;
import dev.capc.gui.controls.slider.RatioSlider;
import dev.capc.gui.state.Session;
import dev.capc.gui.tools.ToolChartsView;
import dev.capc.gui.tools.ToolTable;
import dev.capc.report.cost.AgentCharts;
import dev.capc.report.cost.SliderWords;
import dev.capc.report.cost.StrategyTile;
import dev.capc.report.tools.ToolCharts;
import dev.capc.report.tools.ToolWords;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The advice, the slider and the strategies, which stay where they are, over one view of the figures that follow them. */
final class CostView extends VBox {
    private enum View {
        CHARTS("Charts"),
        TOOLS("Tools"),
        TABLES("Tables"),
        PARTS("Parts"),
        STEPS("Steps"),
        /** Stands in for the charts while the slider moves tools. */
        TOOL_CHARTS("Charts");

        private final String label;

        View(String label) {
            this.label = label;
        }
    }

    private final Session session;
    private final CostModel model;
    private final LadderStrip ladder = new LadderStrip();
    private final Label selection = Ui.id("selection", Ui.label("", "strong"));
    private final Label noSlider = Ui.id("no-slider", Ui.wrapped("", "no-slider"));
    private final Segmented<View> switcher = new Segmented<>(
                    List.of(View.CHARTS, View.TOOLS, View.TABLES, View.PARTS), view -> view.label, this::open)
            .switchingViews();
    private final StackPane below = Ui.grow(new StackPane());
    private final Map<View, Node> views = new EnumMap<>(View.class);
    private final AdviceCard advice;
    private final SelectionTake take;
    private final Button back;
    private final WarningRow warnings;
    private final RatioSlider slider;
    private final StrategyStrip strip;
    private final LiveCharts charts;
    private final ToolStrip toolStrip;
    private final Runnable addTasks;

    /** What the user asked for. Another view stands in while the source gives it nothing to show. */
    private View wanted = View.CHARTS;

    CostView(Session session, CostModel model, DocumentActions actions, Runnable addQuestions) {
        this.session = session;
        this.model = model;
        take = new SelectionTake(session, model);
        advice = new AdviceCard(
                new TodayMenu(session),
                ladder,
                take.button(),
                actions::chooseFiles,
                addQuestions,
                actions::chooseTasks);
        back = Ui.link("Back to the advice", model::followAdvice);
        warnings = new WarningRow(session);
        slider = new RatioSlider(model::slide);
        strip = new StrategyStrip(model::choose);
        toolStrip = new ToolStrip(model);
        addTasks = actions::chooseTasks;
        charts = new LiveCharts(session, model::slide, model::choose);
        ladder.setOnAction(event -> open(ladder.isSelected() ? View.STEPS : View.CHARTS));
        below.setPrefHeight(0);
        below.setMinHeight(0);
        getStyleClass().addAll("stack", "pane", "cost-view");
        // Warnings come and go with the ratio, so they stand where they cannot move the slider.
        getChildren()
                .addAll(
                        advice,
                        slider,
                        noSlider,
                        strip,
                        toolStrip,
                        Ui.row("", selection, back, Ui.spacer(), switcher),
                        below,
                        warnings);
        model.onShown(CostPane.ID, this::show);
    }

    private void open(View view) {
        wanted = view;
        model.shown().result().ifPresent(this::show);
    }

    private void show(CostModel.Shown shown) {
        Analysis analysis = shown.analysis();
        advice.show(analysis);
        take.show(shown);
        ToolCharts.At tools = shown.tools();
        selection.setText(
                tools == null ? SliderWords.onSelection(analysis, shown.selected()) : ToolWords.onSelection(tools));
        Ui.show(
                back,
                tools == null
                        ? !analysis.advises(shown.selected())
                                || analysis.aboutTools().isPresent()
                        : !tools.isAdvice());
        warnings.show(shown.warnings());
        model.showOn(slider, shown);
        noSlider.setText(SliderWords.whyNoSlider(analysis));
        Ui.show(slider, tools != null || analysis.canShorten());
        Ui.show(noSlider, !slider.isVisible());
        Ui.show(strip, tools == null);
        Ui.show(toolStrip, tools != null);
        Node front = arrange(analysis, tools != null);
        if (tools == null) {
            strip.show(StrategyTile.of(analysis, shown.point()), shown.strategy());
            charts.show(shown.charts());
        } else {
            toolStrip.show(analysis, tools);
            if (front instanceof ToolTable table) {
                table.show(tools);
            }
            if (front instanceof ToolChartsView toolCharts) {
                toolCharts.show(tools);
            }
        }
    }

    /** Returns the view that is then in front. */
    private Node arrange(Analysis analysis, boolean tools) {
        Predicate<View> hasContent = view -> switch (view) {
            case CHARTS -> tools || analysis.canShorten();
            case TOOLS, TOOL_CHARTS -> tools;
            case TABLES ->
                !tools
                        && (analysis.canShorten()
                                || session.workspace().documents().open().size() > 1);
            case PARTS -> AgentCharts.hasParts(analysis);
            case STEPS -> true;
        };
        View front = Stream.of(wanted, View.CHARTS, View.STEPS)
                .filter(hasContent)
                .findFirst()
                .orElseThrow();
        switcher.show(front);
        switcher.offer(hasContent);
        ladder.setSelected(front == View.STEPS);
        Node node = views.computeIfAbsent(tools && front == View.CHARTS ? View.TOOL_CHARTS : front, view -> {
            Node made = create(view);
            below.getChildren().add(made);
            return made;
        });
        views.values().forEach(view -> Ui.show(view, view.equals(node)));
        return node;
    }

    private Node create(View view) {
        return switch (view) {
            case CHARTS -> charts;
            case TOOL_CHARTS -> new ToolChartsView(session, model::slide);
            case TOOLS -> new ToolTable(session, addTasks);
            case TABLES -> new TablesView(session, model);
            case PARTS -> new AgentView(session, model);
            case STEPS -> new StepsView(session, model);
        };
    }
}
