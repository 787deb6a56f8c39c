package dev.capc.gui.text;

import dev.capc.cost.Strategy;
import dev.capc.gui.controls.TakeButton;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.slider.RatioSlider;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.cost.DocumentActions;
import dev.capc.gui.state.Session;
import dev.capc.report.cost.SliderWords;
import dev.capc.support.NumberFormats;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The document with its passages marked, following the slider. */
final class TextView extends VBox {
    private final CostModel model;
    private final TextModel text;
    private final RatioSlider slider;
    private final SearchBar search;
    private final TidiedView tidiedView;
    private final Node markedView;
    private final Label summary = Ui.id("text-summary", Ui.wrapped("", "strong"));
    private final Hyperlink dropped = Ui.id("dropped-link", Ui.styled(new Hyperlink(), "small"));
    private final TextField query = Ui.named(new TextField(), "A question to try");
    private final ToggleButton tidy = Ui.id("tidied", Ui.rigid(new ToggleButton("Tidied", new FontIcon(Feather.WIND))));

    private final ComboBox<Strategy> strategy;
    private final TakeButton export;
    private final Button backToTools;

    /** The document and advice that the Tidied button was last set for. */
    private List<Object> advised = List.of();

    TextView(Session session, CostModel model, DocumentActions actions) {
        this.model = model;
        text = new TextModel(session);
        slider = new RatioSlider(model::slide);
        search = new SearchBar(session, text.view());
        tidiedView = new TidiedView(session);

        strategy = Ui.choice("Strategy", Strategy::label, this::choose);
        markedView = Ui.column("", Ui.grow(text.view()), legend());
        backToTools = Ui.link("Back to the tools", model::followAdvice);
        Ui.show(backToTools, false);
        TextSidebar sidebar = new TextSidebar(text, actions);

        query.setPromptText("Try a question");
        query.textProperty().subscribe((before, now) -> model.shown().result().ifPresent(this::request));
        dropped.setOnAction(event -> sidebar.open(TextSidebar.Page.INSTRUCTIONS));
        tidy.setTooltip(new Tooltip("The whole prompt without padding, JSON indentation and repeated boilerplate"));
        tidy.selectedProperty().bindBidirectional(text.tidied());
        tidy.setOnAction(event -> text.marked()
                .map(marked -> marked.shown().strategy())
                .filter(Strategy::compresses)
                .ifPresent(compressing -> choose(Strategy.CACHE_ONLY)));
        export = PromptMenu.create(session, () -> text.marked().map(marked -> marked.choice(showsTidied(marked))));

        Theme.addStyles(this, TextView.class, "text.css");
        getStyleClass().addAll("stack", "pane");
        getChildren()
                .addAll(
                        Ui.banner(
                                Ui.column("summary", summary, dropped, backToTools), Ui.rigid(strategy), tidy, export),
                        slider,
                        Ui.grow(Ui.row(
                                "fill",
                                Ui.grow(Ui.column(
                                        "",
                                        Ui.row("", Ui.grow(search), new MarkBar(text)),
                                        query,
                                        Ui.grow(new StackPane(markedView, tidiedView)))),
                                Ui.width(290, sidebar))));
        Ui.show(tidiedView, false);
        Ui.show(dropped, false);
        model.onShown(TextPane.ID, this::request);
        text.onMarked(marked -> {
            followAdvice(marked);
            show(marked);
        });
        text.tidied().subscribe(() -> text.marked().ifPresent(this::show));
        tidiedView.onResult(tidied -> text.marked().filter(this::showsTidied).ifPresent(marked -> show(tidied)));
    }

    private Node legend() {
        return Ui.row(
                "tight legend",
                Ui.rigid(Ui.label("Kept", "key kept")),
                Ui.rigid(Ui.label("Dropped", "key dropped")),
                Ui.rigid(Ui.label("Pinned", "key pinned")),
                Ui.rigid(Ui.label("Dropped by you", "key dropped excluded")),
                Ui.rigid(Ui.label("Looked up", "key looked-up")),
                Ui.spacer(),
                Ui.label("Click to pin or drop", "muted small"));
    }

    private void choose(Strategy chosen) {
        model.shown().result().ifPresent(shown -> model.choose(shown.point().get(chosen)));
    }

    private void request(CostModel.Shown shown) {
        if (shown.tools() != null) {
            return;
        }
        Ui.show(backToTools, shown.analysis().aboutTools().isPresent());
        model.showOn(slider, shown);
        Ui.show(slider, shown.analysis().canShorten());
        Ui.show(query, shown.strategy().searches());
        text.follow(shown, shown.strategy().searches() ? query.getText().strip() : "");
    }

    /** A document opens tidied if that is the advice. Only the whole text is ever tidied. */
    private void followAdvice(MarkedText marked) {
        boolean tidying = marked.shown().analysis().advised().tidied();
        List<Object> now = List.of(marked.document().document().text().hashCode(), tidying);
        if (marked.shown().strategy().compresses()) {
            text.tidied().set(false);
        } else if (!now.equals(advised)) {
            text.tidied().set(tidying);
        }
        advised = now;
    }

    private boolean showsTidied(MarkedText marked) {
        return text.tidied().get() && !marked.shown().strategy().compresses();
    }

    private void show(MarkedText marked) {
        boolean tidied = showsTidied(marked);
        int instructions = marked.preview().droppedInstructions().size();
        export.gives(
                tidied ? "the tidied text" : SliderWords.named(marked.shown().selected()));
        Ui.offer(strategy, List.of(Strategy.values()), marked.shown().strategy());
        dropped.setText("It drops " + NumberFormats.count(instructions, "instruction") + ". Read "
                + (instructions == 1 ? "it" : "them") + " first");
        // It keeps its room, or the slider would jump under the pointer.
        dropped.setVisible(instructions > 0);
        dropped.setManaged(marked.outline().instructs());
        Ui.show(tidiedView, tidied);
        Ui.show(markedView, !tidied);
        if (tidied) {
            tidiedView.of(marked).ifPresent(this::show);
        } else {
            tidiedView.clear();
            summary.setText(marked.preview().summary());
            search.searchIn(text.view(), marked.document().document().text());
        }
    }

    private void show(TidiedView.Tidied tidied) {
        summary.setText(tidied.summary());
        search.searchIn(tidiedView.view(), tidied.passages().document().text());
    }
}
