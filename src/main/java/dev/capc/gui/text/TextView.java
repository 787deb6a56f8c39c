package dev.capc.gui.text;

import dev.capc.analysis.DocumentSetup;
import dev.capc.analysis.PreparedDocument;
import dev.capc.analysis.PromptPreview;
import dev.capc.compress.Marks;
import dev.capc.compress.Method;
import dev.capc.cost.Strategy;
import dev.capc.gui.controls.RatioSlider;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.cost.DocumentActions;
import dev.capc.gui.passage.PassageView;
import dev.capc.gui.passage.Passages;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Ink;
import dev.capc.text.segment.Segment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The document with its passages marked, following the slider. */
final class TextView extends VBox {
    private static final PassageView.Look KEPT = new PassageView.Look("kept", Ink.GREEN);
    private static final PassageView.Look DROPPED = new PassageView.Look("dropped", Ink.GRID);
    private static final PassageView.Look PINNED = new PassageView.Look("pinned", Ink.BLUE);
    private static final PassageView.Look EXCLUDED = new PassageView.Look("dropped excluded", Ink.ORANGE);
    private static final PassageView.Look LOOKED_UP = new PassageView.Look("looked-up", Ink.PURPLE);

    private final Session session;
    private final CostModel model;
    private final RatioSlider slider;
    private final PassageView text;
    private final SearchBar search;
    private final Label summary = Ui.id("text-summary", Ui.wrapped("", "strong"));
    private final TextField query = Ui.named(new TextField(), "A question to try");
    private final ComboBox<Method> method;
    private final ComboBox<Strategy> strategy;
    private final ToggleButton pin =
            markButton("Pin", Feather.ANCHOR, "Always keep the selected passage (P)", Marks.Mark.PINNED);
    private final ToggleButton drop =
            markButton("Drop", Feather.SLASH, "Never keep the selected passage (D)", Marks.Mark.DROPPED);
    private final TextSidebar sidebar;
    private final Job<Request, KeptText> job;

    private record Request(
            CostModel.Shown shown,
            PreparedDocument document,
            String query,
            @Nullable Passages laidOut) {}

    private record KeptText(Request request, Passages passages, PromptPreview preview) {}

    TextView(Session session, CostModel model, DocumentActions actions) {
        this.session = session;
        this.model = model;
        slider = new RatioSlider(model::slide);
        text = Ui.id(
                "document-text",
                new PassageView(session, "The document. Arrow keys select a passage; P pins it and D drops it"));
        search = new SearchBar(session, text);
        method = Ui.choice("Ranking method", Method::label, chosen -> edit(setup -> setup.withMethod(chosen)));
        strategy = Ui.choice(
                "Strategy",
                Strategy::label,
                chosen -> model.shown()
                        .result()
                        .ifPresent(shown -> model.choose(shown.point().get(chosen))));
        sidebar = new TextSidebar(session, actions, text::reveal);
        job = new Job<>(
                session.tasks(),
                "Marking the text",
                (request, progress) -> new KeptText(
                        request,
                        request.laidOut == null ? new Passages(request.document.document(), Map.of()) : request.laidOut,
                        PromptPreview.of(
                                request.document,
                                request.shown.analysis().scenario(),
                                request.shown.strategy(),
                                request.shown.point().ratio(),
                                request.query)));
        query.setPromptText("Type a question to see what is sent for it");
        query.textProperty().subscribe((before, now) -> model.shown().result().ifPresent(this::request));
        text.selected().subscribe(selected -> showMarkButtons());
        text.setOnKeyPressed(event -> Optional.ofNullable(
                        Map.of(KeyCode.P, pin, KeyCode.D, drop).get(event.getCode()))
                .filter(button -> !event.isShortcutDown())
                .ifPresent(ToggleButton::fire));

        MenuButton export = PromptMenu.create(
                session,
                () -> job.result()
                        .map(kept -> new PromptMenu.Choice(
                                kept.request.document,
                                kept.request.shown.analysis().scenario(),
                                kept.request.shown.strategy(),
                                kept.request.shown.point().ratio(),
                                kept.request.query,
                                false)));
        getStyleClass().addAll("stack", "pane");
        getChildren()
                .addAll(
                        Ui.row("card banner", Ui.grow(summary), Ui.rigid(strategy), Ui.rigid(method), export),
                        slider,
                        Ui.row("", Ui.grow(search), Ui.grow(query), pin, drop),
                        Ui.grow(Ui.row(
                                "fill", Ui.grow(Ui.column("", Ui.grow(text), legend())), Ui.width(250, sidebar))));
        model.onShown(TextPane.ID, this::request);
        job.onResult(this::show);
    }

    private static Node legend() {
        return Ui.row(
                "legend",
                Ui.label("Kept", "key kept"),
                Ui.label("Dropped", "key dropped"),
                Ui.label("Pinned", "key pinned"),
                Ui.label("Dropped by you", "key dropped excluded"),
                Ui.label("Looked up", "key looked-up"));
    }

    private void request(CostModel.Shown shown) {
        model.showOn(slider, shown);
        if (shown.analysis().subject() instanceof PreparedDocument document) {
            boolean asks = shown.strategy().searches();
            Ui.show(query, asks);
            Passages laidOut = job.result()
                    .map(KeptText::passages)
                    .filter(old -> old.document().equals(document.document()))
                    .orElse(null);
            job.follow(new Request(shown, document, asks ? query.getText().strip() : "", laidOut));
        } else {
            job.request(null);
        }
    }

    private void show(KeptText kept) {
        PreparedDocument document = kept.request.document;
        PromptPreview preview = kept.preview;
        summary.setText(preview.summary());
        Ui.offer(method, List.of(Method.values()), document.setup().method());
        Ui.offer(strategy, List.of(Strategy.values()), kept.request.shown.strategy());
        text.show(kept.passages, segment -> {
            Marks.Mark mark = document.compressor().mark(segment);
            if (preview.keeps().test(segment)) {
                return mark == Marks.Mark.PINNED
                                && document.document().segments().get(segment).kind() != Segment.Kind.STRUCTURE
                        ? PINNED
                        : KEPT;
            }
            return preview.lookedUp().contains(segment) ? LOOKED_UP : mark == Marks.Mark.DROPPED ? EXCLUDED : DROPPED;
        });
        search.searchIn(document.document().text());
        sidebar.show(document, kept.request.shown, preview.lost());
        showMarkButtons();
    }

    private ToggleButton markButton(String name, Ikon icon, String help, Marks.Mark mark) {
        ToggleButton button = Ui.rigid(new ToggleButton(name, new FontIcon(icon)));
        button.setTooltip(new Tooltip(help));
        button.setOnAction(event -> job.result().ifPresent(kept -> {
            Segment segment = kept.request
                    .document
                    .document()
                    .segments()
                    .get(text.selected().get());
            edit(setup -> setup.withMarks(setup.marks().with(segment, button.isSelected() ? mark : Marks.Mark.NONE)));
        }));
        return button;
    }

    private void showMarkButtons() {
        int selected = text.selected().get();
        Optional<Marks.Mark> mark = job.result()
                .map(kept -> kept.request.document)
                .filter(document -> selected >= 0
                        && selected < document.document().size()
                        && document.document().segments().get(selected).kind() != Segment.Kind.STRUCTURE)
                .map(document -> document.compressor().mark(selected));
        pin.setDisable(mark.isEmpty());
        drop.setDisable(mark.isEmpty());
        pin.setSelected(mark.equals(Optional.of(Marks.Mark.PINNED)));
        drop.setSelected(mark.equals(Optional.of(Marks.Mark.DROPPED)));
    }

    private void edit(UnaryOperator<DocumentSetup> change) {
        session.edit(workspace -> workspace.editDocuments(documents -> documents.editCurrent(change)));
    }
}
