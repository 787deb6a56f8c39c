package dev.capc.gui.passage;

import dev.capc.gui.controls.Ui;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javafx.css.PseudoClass;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Path;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.jspecify.annotations.Nullable;

/** One row of a {@link PassageView}: a text node for each segment, with shapes behind for tints and matches. */
final class PassageCell extends ListCell<Passages.Row> {
    private static final PseudoClass GAP = PseudoClass.getPseudoClass("gap");
    private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");

    private final PassageView view;
    private final Label rule = Ui.grow(Ui.label("", "rule"));
    private final Path matches = Ui.styled(new Path(), "match");
    private final List<Span> spans = new ArrayList<>();
    private final TextFlow flow = new TextFlow() {
        @Override
        protected void layoutChildren() {
            super.layoutChildren();
            shapeBackgrounds();
        }
    };
    private final VBox content = new VBox(rule, flow);
    private String line = "";
    private @Nullable Pattern marked;

    /** The part of a segment that lies in this row, by offsets into the row. */
    private record Span(int segment, int from, int to, Text text, Path tint, String kind) {}

    PassageCell(PassageView view) {
        this.view = view;
        VBox.setVgrow(rule, Priority.NEVER);
        matches.setManaged(false);
        // No width of its own, so that the list wraps it and never scrolls sideways.
        setPrefWidth(0);
        flow.setOnMousePressed(event -> {
            int at = flow.hitTest(new Point2D(event.getX(), event.getY())).getCharIndex();
            spans.stream()
                    .filter(span -> span.from <= at)
                    .reduce((first, last) -> last)
                    .ifPresent(span -> view.select(span.segment, event.isShiftDown()));
        });
    }

    @Override
    protected void updateItem(Passages.@Nullable Row row, boolean empty) {
        super.updateItem(row, empty);
        Passages passages = view.passages();
        spans.clear();
        if (empty
                || row == null
                || passages == null
                || row.end() > passages.document().text().length()) {
            setGraphic(null);
            return;
        }
        Document document = passages.document();
        line = document.text().substring(row.start(), row.end());
        for (int at = row.start(); at < row.end(); ) {
            int index = document.segmentAt(at);
            Segment segment = document.segments().get(index);
            int end = Math.min(row.end(), segment.end());
            Path tint = new Path();
            tint.setManaged(false);
            boolean code =
                    segment.kind() == Segment.Kind.CODE || document.source().syntax() != Syntax.PROSE;
            spans.add(new Span(
                    index,
                    at - row.start(),
                    end - row.start(),
                    new Text(document.text().substring(at, end)),
                    tint,
                    code ? "code" : segment.kind() == Segment.Kind.HEADING ? "heading" : "prose"));
            at = end;
        }
        List<Node> nodes = new ArrayList<>(spans.stream().map(Span::tint).toList());
        nodes.add(matches);
        spans.forEach(span -> nodes.add(span.text));
        flow.getChildren().setAll(nodes);
        rule.setText(row.rule());
        Ui.show(rule, !row.rule().isEmpty());
        pseudoClassStateChanged(GAP, row.gapAbove());
        setGraphic(content);
        restyle();
    }

    @Override
    protected double computePrefHeight(double width) {
        double room = (width > 0 ? width : getListView().getWidth() - 14) - snappedLeftInset() - snappedRightInset();
        return getGraphic() == null
                ? 20
                : snappedTopInset() + content.prefHeight(Math.max(40, room)) + snappedBottomInset();
    }

    @Override
    protected void layoutChildren() {
        content.resizeRelocate(
                snappedLeftInset(),
                snappedTopInset(),
                getWidth() - snappedLeftInset() - snappedRightInset(),
                getHeight() - snappedTopInset() - snappedBottomInset());
    }

    /** Touches only what has changed, since this runs on every move of the slider. */
    void restyle() {
        Passages passages = view.passages();
        for (Span span : spans) {
            String styles =
                    passages != null && span.segment < passages.document().size()
                            ? view.look(span.segment).styles()
                            : "";
            if (!styles.equals(span.text.getUserData())) {
                span.text.setUserData(styles);
                span.text.getStyleClass().setAll(("passage " + span.kind + " " + styles).split(" "));
                span.tint.getStyleClass().setAll(("tint " + styles).split(" "));
            }
            span.tint.pseudoClassStateChanged(
                    CHOSEN, span.segment >= view.selectionFirst() && span.segment <= view.selectionLast());
        }
        if (!Objects.equals(marked, view.search())) {
            marked = view.search();
            flow.requestLayout();
        }
    }

    private void shapeBackgrounds() {
        spans.forEach(span -> span.tint.getElements().setAll(flow.rangeShape(span.from, span.to)));
        matches.getElements().clear();
        if (marked != null) {
            marked.matcher(line)
                    .results()
                    .forEach(match -> matches.getElements().addAll(flow.rangeShape(match.start(), match.end())));
        }
    }
}
