package dev.capc.gui.versions;

import dev.capc.cache.CheckedRequest;
import dev.capc.conversation.Block;
import dev.capc.cost.Scenario;
import dev.capc.document.PromptExport;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TakeAwayMenu;
import dev.capc.gui.controls.TakeButton;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.slider.RatioSlider;
import dev.capc.gui.passage.PassageView;
import dev.capc.gui.passage.Passages;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.report.chart.Ink;
import dev.capc.report.versions.VersionsSection;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import dev.capc.versions.plan.Layout;
import dev.capc.versions.plan.Move;
import dev.capc.versions.plan.PlannedLayout;
import dev.capc.versions.plan.StablePart;
import dev.capc.versions.plan.VersionsAnalysis;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The five costs, the moves to accept or refuse, and the prompt as it would be sent. */
final class PlanView extends VBox {
    private static final PassageView.Look CACHED = new PassageView.Look("kept", Ink.GREEN);
    private static final PassageView.Look PLAIN = new PassageView.Look("", Ink.GRID);

    private final Session session;
    private final VersionsModel model;
    private final RatioSlider slider;
    private final ChartView costs;
    private final ListView<Move> moves =
            Ui.id("moves", Ui.styled(Ui.named(new ListView<>(), "Moves. Space accepts or refuses one"), "questions"));
    private final Label breakpoints = Ui.id("breakpoints", Ui.label("", "muted"));
    private final TakeButton take = new TakeButton("export-plan", "the layout");
    private final Segmented<Shown> choice;
    private final PassageView preview;
    private final Job<PlannedLayout, Preview> previewJob;
    private @Nullable Shown chosen;

    private enum Shown {
        IN_ORDER("In order"),
        REORDERED("Reordered");
        private final String label;

        Shown(String label) {
            this.label = label;
        }
    }

    private record Preview(Passages passages, int cachedParts, long breakpoints) {}

    PlanView(Session session, VersionsModel model) {
        this.session = session;
        this.model = model;
        slider = new RatioSlider(ratio -> model.edit("ratio", setup -> setup.withRatio(ratio)));
        costs = Ui.id("layout-costs", new ChartView(session));
        preview = new PassageView(session, "The prompt as it would be sent");
        previewJob = new Job<>(session.tasks(), "Laying out", (plan, progress) -> preview(plan));
        choice = new Segmented<>(List.of(Shown.values()), shown -> shown.label, shown -> {
            chosen = shown;
            model.job().result().ifPresent(this::show);
        });
        moves.setCellFactory(list -> new MoveCell());
        moves.setPlaceholder(Ui.wrapped(
                "Nothing in the latest version is worth moving. If Reordered costs differently, that is from moves in earlier versions.",
                "empty-text"));
        moves.setPrefSize(100, 60);
        moves.setOnKeyPressed(event -> {
            Move selected = moves.getSelectionModel().getSelectedItem();
            if (event.getCode() == KeyCode.SPACE && selected != null) {
                accept(selected, !selected.accepted());
            }
        });
        VBox moveCard = Ui.column(
                "card padded",
                Ui.label("Moves of the reordered layout", "card-title"),
                Ui.grow(moves),
                Ui.wrapped(VersionsSection.ORDER_WARNING, "warning-text"));
        moveCard.setMinHeight(0);
        costs.setMinHeight(190);
        costs.setPrefHeight(190);
        getStyleClass().add("stack");
        getChildren()
                .addAll(
                        slider,
                        Ui.grow(Ui.row(
                                "fill",
                                Ui.width(340, Ui.column("", costs, Ui.grow(moveCard))),
                                Ui.grow(Ui.column("", Ui.row("", choice, Ui.grow(breakpoints)), Ui.grow(preview))))));
        fillTake();
        model.job().onResult(this::show);
        previewJob.onResult(shown -> {
            preview.show(shown.passages, part -> part < shown.cachedParts ? CACHED : PLAIN);
            breakpoints.setText(
                    shown.breakpoints == 0 ? "No breakpoint" : NumberFormats.count(shown.breakpoints, "breakpoint"));
        });
    }

    /** It gives the layout that this view shows, and stands beside the pane's headline. */
    TakeButton take() {
        return take;
    }

    private Shown shown(VersionsAnalysis analysis) {
        return chosen != null ? chosen : analysis.best() == Layout.REORDERED ? Shown.REORDERED : Shown.IN_ORDER;
    }

    private Layout layout(VersionsAnalysis analysis) {
        return shown(analysis) == Shown.REORDERED ? Layout.REORDERED : analysis.bestInOrder();
    }

    /** Where it is the advised one, it is tidied if the plan is. */
    private static PlannedLayout laidOut(VersionsAnalysis analysis, Layout layout) {
        return layout == analysis.best() && analysis.stable().ratio() <= 1
                ? analysis.advised()
                : analysis.layout(layout);
    }

    private void show(VersionsAnalysis analysis) {
        StablePart stable = analysis.stable();
        slider.show(
                stable.zones(),
                Math.min(model.setup().ratio(), stable.zones().maxRatio()),
                stable.zone(),
                stable.remark());
        costs.show(VersionsSection.costChart(analysis));
        if (!moves.getItems().equals(analysis.reordered().moves())) {
            int selected = moves.getSelectionModel().getSelectedIndex();
            moves.getItems().setAll(analysis.reordered().moves());
            moves.getSelectionModel().select(selected);
        }
        choice.show(shown(analysis));
        take.gives(
                stable.ratio() > 1
                        ? layout(analysis).label() + ", r = " + NumberFormats.ratio(stable.ratio())
                        : "the " + layout(analysis).label().toLowerCase(Locale.ROOT) + " layout");
        previewJob.follow(laidOut(analysis, layout(analysis)));
    }

    /** Each block is one segment, so that a rule can follow it. */
    private static Preview preview(PlannedLayout plan) {
        List<Segment> blocks = new ArrayList<>();
        Map<Integer, String> rules = new HashMap<>();
        StringBuilder text = new StringBuilder();
        int cached = 0;
        for (Block part : plan.parts()) {
            blocks.add(new Segment(
                    text.length(), text.append(part.text()).length(), Segment.Kind.SENTENCE, Segment.NO_PARENT));
            if (part.marked()) {
                cached = blocks.size();
                rules.put(cached, "Breakpoint " + (rules.size() + 1));
            }
        }
        SourceText source = new SourceText("The plan", text.toString(), Syntax.PROSE);
        return new Preview(new Passages(new Document(source, blocks), rules), cached, rules.size());
    }

    private void fillTake() {
        TakeAwayMenu.fill(
                take,
                session,
                () -> model.job().result().map(analysis -> Map.entry(analysis, layout(analysis))),
                List.of(new TakeAwayMenu.Form<>(
                        "template",
                        shown -> "prompt-template.md",
                        shown -> laidOut(shown.getKey(), shown.getValue()).template())),
                TakeAwayMenu.<Map.Entry<VersionsAnalysis, Layout>>requests(
                        session,
                        (shown, ending) -> "plan." + ending,
                        (shown, format) -> request(shown.getKey(), shown.getValue(), format)));
        take.getItems().add(new SeparatorMenuItem());
        take.getItems()
                .addAll(TakeAwayMenu.plan(session, () -> model.job().result().map(VersionsAnalysis::plan)));
    }

    /** Another provider has other prices and minimums, so its request is planned anew. */
    private static CheckedRequest request(VersionsAnalysis analysis, Layout layout, RequestFormat format) {
        Scenario scenario = PromptExport.speaking(format, analysis.scenario());
        return laidOut(
                        scenario.equals(analysis.scenario())
                                ? analysis
                                : VersionsAnalysis.of(analysis.setup(), scenario, Progress.NONE),
                        layout)
                .request(format, scenario);
    }

    private void accept(Move move, boolean accepted) {
        model.edit("", setup -> setup.withMove(move.id(), accepted));
    }

    private final class MoveCell extends ListCell<Move> {
        private final CheckBox box = new CheckBox();

        MoveCell() {
            setWrapText(true);
            setPrefWidth(0);
            box.setFocusTraversable(false);
            box.setOnAction(event -> accept(getItem(), box.isSelected()));
        }

        @Override
        protected void updateItem(@Nullable Move move, boolean empty) {
            super.updateItem(move, empty);
            setText(empty || move == null ? null : VersionsSection.describe(move));
            setGraphic(getText() == null ? null : Ui.named(box, "Accept: " + getText()));
            box.setSelected(move != null && move.accepted());
        }
    }
}
