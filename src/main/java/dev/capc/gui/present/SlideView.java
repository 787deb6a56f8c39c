package dev.capc.gui.present;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.export.Slide;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** One slide: its words, and its chart, figures or lists. */
final class SlideView extends VBox {
    private final Label topic = Ui.label("", "slide-topic");
    private final Label title = Ui.id("slide-title", Ui.wrapped("", "slide-title"));
    private final Label words = Ui.id("slide-words", Ui.wrapped("", "slide-words"));
    private final HBox figures = Ui.row("centred slide-figures");
    private final HBox lists = Ui.row("slide-lists");
    private final ChartView chart;

    SlideView(Session session) {
        chart = Ui.id("slide-chart", new ChartView(session).large());
        getStyleClass().add("slide");
        StackPane body = Ui.grow(new StackPane(figures, lists, chart));
        body.setMinHeight(0);
        getChildren().addAll(topic, title, words, body);
    }

    void show(Slide slide) {
        topic.setText(slide.topic());
        title.setText(slide.title());
        title.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("long"), slide.title().length() > 62);
        words.setText(slide.words());
        Ui.show(words, !slide.words().isEmpty());
        Optional.ofNullable(slide.chart()).ifPresent(chart::show);
        Ui.show(chart, slide.chart() != null);
        figures.getChildren()
                .setAll(slide.figures().stream()
                        .map(figure -> Ui.grow(Ui.column(
                                "card slide-figure",
                                Ui.label(figure.value(), "slide-value"),
                                Ui.wrapped(figure.caption(), "slide-words"))))
                        .toList());
        lists.getChildren().setAll(slide.lists().stream().map(SlideView::list).toList());
    }

    private static Node list(Slide.Points points) {
        VBox card = Ui.grow(Ui.column("card slide-list", Ui.label(points.heading(), "slide-heading")));
        points.lines().forEach(line -> card.getChildren().add(Ui.wrapped(line, "slide-line")));
        return card;
    }
}
