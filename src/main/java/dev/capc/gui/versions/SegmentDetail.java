package dev.capc.gui.versions;

import dev.capc.gui.controls.Ui;
import dev.capc.report.versions.SegmentStory;
import dev.capc.versions.history.WordDiff;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.jspecify.annotations.Nullable;

/** The selected sentence: why it has its colour, its last change word by word, and where its variants differ. */
final class SegmentDetail extends VBox {
    private final VBox content = Ui.id("segment-detail", Ui.column("detail"));

    SegmentDetail(Node header) {
        getStyleClass().add("card");
        setMinHeight(0);
        getChildren().addAll(header, Ui.grow(Ui.scroll(content)));
    }

    void show(@Nullable SegmentStory story) {
        if (story == null) {
            content.getChildren()
                    .setAll(Ui.wrapped(
                            "Select a sentence to see why it has its colour. A cache is read only up to the first change.",
                            "muted"));
            return;
        }
        List<Node> nodes = new ArrayList<>(List.of(
                Ui.id("verdict", Ui.wrapped(story.verdict(), "headline")),
                Ui.id("reason", Ui.wrapped(story.reason(), ""))));
        if (!story.warning().isEmpty()) {
            nodes.add(Ui.wrapped(story.warning(), "warning-text"));
        }
        if (!story.lastChange().isEmpty()) {
            nodes.addAll(List.of(Ui.label("LAST CHANGE", "section"), flow(story.lastChange())));
        }
        if (!story.variants().isEmpty()) {
            nodes.add(Ui.label(story.variantCount() + " VARIANTS, AGAINST THIS ONE", "section"));
        }
        story.variants()
                .forEach(variant -> nodes.add(Ui.row(
                        "fill variant" + (variant.shown() ? " shown" : ""),
                        Ui.width(26, Ui.label(variant.count() + "×", "muted small")),
                        Ui.grow(flow(variant.runs())))));
        content.getChildren().setAll(nodes);
    }

    private static TextFlow flow(List<WordDiff.Run> runs) {
        return new TextFlow(runs.stream()
                .map(run -> Ui.styled(
                        new Text(run.text() + (run.kind() == WordDiff.Kind.REMOVED ? "\u2009" : "")),
                        "word " + run.kind().name().toLowerCase(Locale.ROOT)))
                .toArray(Node[]::new));
    }
}
