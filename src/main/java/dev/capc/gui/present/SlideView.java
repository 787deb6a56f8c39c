package dev.capc.gui.present;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.export.Slide;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** One slide: its words, and its chart, figures, lists or options. Its type shrinks until nothing is cut off. */
final class SlideView extends StackPane {
    private static final double SMALLEST = 0.5;

    private final Label topic = Ui.wrapped("", "slide-topic");
    private final Label title = Ui.id("slide-title", Ui.wrapped("", "slide-title"));
    private final Label words = Ui.id("slide-words", Ui.wrapped("", "slide-words"));
    private final Label footnote = Ui.id("slide-footnote", Ui.wrapped("", "slide-topic"));
    private final HBox cards = Ui.row("slide-cards");
    private final VBox page;
    private final ChartView chart;
    private @Nullable Slide shown;
    private double typeSize = 16;

    SlideView(Session session) {
        chart = Ui.id("slide-chart", Ui.grow(new ChartView(session).large()));
        page = Ui.styled(new VBox(topic, title, words, Ui.grow(cards), chart, footnote), "slide");
        getChildren().add(page);
        setMinSize(0, 0);
        setPrefSize(0, 0);
        // Later, since styles cannot be applied in the middle of a layout.
        layoutBoundsProperty().subscribe(() -> Platform.runLater(this::fit));
    }

    void setTypeSize(double pixels) {
        typeSize = pixels;
    }

    void show(Slide slide) {
        if (slide.equals(shown)) {
            return;
        }
        boolean onlyTheSliderMoved = shown != null && shown.followsSlider() && slide.followsSlider();
        shown = slide;
        topic.setText(slide.topic());
        title.setText(slide.title());
        title.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("long"), slide.title().length() > 62);
        words.setText(slide.options().isEmpty() ? slide.words() : "");
        footnote.setText(slide.options().isEmpty() ? "" : slide.words());
        Stream.of(words, footnote)
                .forEach(label -> Ui.show(label, !label.getText().isEmpty()));
        Optional.ofNullable(slide.chart()).ifPresent(chart::show);
        Ui.show(chart, slide.chart() != null);
        Ui.show(cards, slide.chart() == null);
        cards.setFillHeight(slide.figures().isEmpty());
        cards.getChildren()
                .setAll(Stream.of(
                                slide.figures().stream().map(SlideView::figure),
                                slide.lists().stream().map(SlideView::list),
                                slide.options().stream().map(SlideView::option))
                        .flatMap(made -> made)
                        .toList());
        if (!onlyTheSliderMoved) {
            fit();
        }
    }

    private void fit() {
        for (double share = 1; share > SMALLEST; share -= 0.05) {
            page.setStyle("-fx-font-size: " + Math.round(typeSize * share) + "px;");
            page.applyCss();
            // What is left of a card's share of the width, after its padding and the gap beside it.
            double room = getWidth() / Math.max(1, cards.getChildren().size()) - 3.6 * typeSize * share;
            boolean wideEnough = cards.lookupAll(".slide-value").stream().allMatch(value -> value.prefWidth(-1) < room);
            if (getWidth() == 0 || (wideEnough && page.minHeight(getWidth()) <= getHeight())) {
                return;
            }
        }
    }

    private static Node figure(Slide.Figure figure) {
        return Ui.grow(Ui.column(
                "card slide-figure",
                Ui.label(figure.value(), "slide-value"),
                Ui.wrapped(figure.caption(), "slide-words")));
    }

    private static Node list(Slide.Points points) {
        VBox card = Ui.grow(Ui.column("card slide-list", Ui.wrapped(points.heading(), "slide-heading")));
        points.lines().forEach(line -> card.getChildren().add(Ui.wrapped(line, "slide-line")));
        return card;
    }

    private static Node option(Slide.Option option) {
        Label verdict = Ui.rigid(Ui.label(option.verdict(), "slide-verdict"));
        Ui.show(verdict, !option.verdict().isEmpty());
        VBox card = Ui.grow(Ui.column(
                "card slide-option" + (option.advised() ? " advised" : ""),
                Ui.row("", Ui.grow(Ui.wrapped(option.name(), "slide-heading")), verdict),
                Ui.label(option.saving().value(), "slide-value"),
                Ui.wrapped(option.saving().caption(), "slide-caption")));
        for (Slide.Points points : option.details()) {
            card.getChildren().add(Ui.label(points.heading().toUpperCase(Locale.ROOT), "slide-label"));
            points.lines().forEach(line -> card.getChildren().add(Ui.wrapped(line, "")));
        }
        return card;
    }
}
