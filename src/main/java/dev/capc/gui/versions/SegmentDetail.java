package dev.capc.gui.versions;

import dev.capc.gui.controls.Stat;
import dev.capc.gui.controls.Ui;
import dev.capc.report.versions.VersionsSection;
import dev.capc.support.NumberFormats;
import dev.capc.versions.classify.Classification;
import dev.capc.versions.history.WordDiff;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.jspecify.annotations.Nullable;

/** The selected segment's mutation rate, its variants with their counts, and its last change word by word. */
final class SegmentDetail extends StackPane {
    private static final int MOST_VARIANTS = 30;
    /** Unchanged stretches longer than this are shortened in the middle. */
    private static final int CONTEXT = 160;

    private final VBox content = Ui.id("segment-detail", Ui.column("detail"));

    SegmentDetail() {
        getStyleClass().add("card");
        getChildren().add(Ui.scroll(content));
    }

    void show(Classification.@Nullable Detail detail) {
        List<Node> nodes = new ArrayList<>();
        if (detail == null) {
            nodes.add(Ui.wrapped("Select a sentence to see how often it changes, and how.", "muted"));
            nodes.add(Ui.wrapped(
                    "STATIC text hardly ever changes, QUASI text (underlined) now and then, and DYNAMIC text (bold) often. "
                            + "A cache is read only up to the first change.",
                    "muted"));
        } else {
            Classification.Classified segment = detail.segment();
            Stat rate = new Stat();
            rate.show(
                    segment.stability() + ", μ = " + NumberFormats.ratio(segment.mutationRate()),
                    "Mutation rate: " + segment.changes() + " in " + NumberFormats.count(segment.seen(), "version"));
            nodes.add(rate);
            if (!segment.onlyValues().isEmpty()) {
                nodes.add(Ui.wrapped(
                        "It differs only in: " + VersionsSection.values(segment.onlyValues())
                                + ". The provider still misses on it.",
                        "warning-text"));
            }
            if (!detail.lastChange().isEmpty()) {
                nodes.add(Ui.label("LAST CHANGE", "section"));
                nodes.add(new TextFlow(
                        detail.lastChange().stream().map(SegmentDetail::run).toArray(Node[]::new)));
            }
            nodes.add(Ui.label(
                    NumberFormats.count(detail.variants().size(), "variant").toUpperCase(Locale.ROOT), "section"));
            detail.variants().stream()
                    .limit(MOST_VARIANTS)
                    .forEach(variant -> nodes.add(Ui.row(
                            "fill",
                            Ui.width(26, Ui.label(variant.count() + "×", "muted small")),
                            Ui.wrapped(NumberFormats.excerpt(variant.text(), 240), "small"))));
        }
        content.getChildren().setAll(nodes);
    }

    private static Node run(WordDiff.Run run) {
        String text = run.text();
        boolean shorten = run.kind() == WordDiff.Kind.SAME && text.length() > CONTEXT;
        return Ui.styled(
                new Text(
                        shorten
                                ? text.substring(0, CONTEXT / 2) + " … " + text.substring(text.length() - CONTEXT / 2)
                                : text),
                "word " + run.kind().name().toLowerCase(Locale.ROOT));
    }
}
