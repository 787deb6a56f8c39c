package dev.capc.testing;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Theme;
import dev.capc.report.chart.Stroke;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.text.Text;
import org.controlsfx.control.SegmentedButton;

/** Looks over a laid-out part of the window as a user would: what can be operated, and what cannot be read. For the FX thread. */
public record PaneSurvey(Parent area) {
    private static final double SLACK = 1.5;

    public static boolean isShown(Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible);
    }

    /** Buttons, fields, sliders and lists that are in sight. A list counts once, whatever its rows hold. */
    public List<Control> controls() {
        return leaves(area)
                .filter(node -> !(node instanceof Label) && inSight(node))
                .filter(Control.class::isInstance)
                .map(Control.class::cast)
                .toList();
    }

    /** Each thing that lies outside the area, is cut short, or covers another. */
    public List<String> faults() {
        List<String> faults = new ArrayList<>();
        List<Node> leaves = leaves(area)
                .filter(node -> box(node).getWidth() > 0
                        && !(node instanceof Label label && label.getText().isEmpty()))
                .toList();
        Bounds whole = box(area);
        for (Node leaf : leaves) {
            Bounds box = box(leaf);
            Optional<Bounds> viewport = viewport(leaf);
            Bounds limit = viewport.orElse(whole);
            if (box.getMinX() < limit.getMinX() - SLACK
                    || box.getMaxX() > limit.getMaxX() + SLACK
                    || (viewport.isEmpty()
                            && (box.getMinY() < limit.getMinY() - SLACK || box.getMaxY() > limit.getMaxY() + SLACK))) {
                faults.add(name(leaf) + " lies outside");
            }
            if (leaf instanceof TableView<?> table) {
                faults.addAll(hiddenFigures(table));
            } else if (leaf instanceof ChartView chart) {
                faults.addAll(collisions(chart));
            } else if (!(leaf instanceof ListView)) {
                cutTexts(leaf).forEach(text -> faults.add("“" + text + "” is cut short"));
            }
            leaves.subList(0, leaves.indexOf(leaf)).stream()
                    .filter(other -> viewport(other).equals(viewport)
                            && overlap(box, box(other))
                            && !(leaf instanceof Slider)
                            && !(other instanceof Slider))
                    .forEach(other -> faults.add(name(leaf) + " covers " + name(other)));
        }
        return faults;
    }

    private static Stream<Node> leaves(Node node) {
        // The progress of long work floats over the window, and only for as long as the work lasts.
        if (!node.isVisible()
                || node instanceof ScrollBar
                || node.getStyleClass().contains("activity")) {
            return Stream.empty();
        }
        if (node instanceof ChartView
                || (node instanceof Control && !(node instanceof ScrollPane) && !(node instanceof SegmentedButton))) {
            return Stream.of(node);
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream().flatMap(PaneSurvey::leaves)
                : Stream.empty();
    }

    /** A user's own names are shortened in the middle or at the start, on purpose. */
    private static Stream<String> cutTexts(Node node) {
        if (!node.isVisible() || !(node instanceof Parent parent)) {
            return Stream.empty();
        }
        boolean cut = node instanceof Labeled label
                && label.getTextOverrun() == OverrunStyle.ELLIPSIS
                && parent.getChildrenUnmodifiable().stream()
                        .anyMatch(child -> child instanceof Text shown
                                && shown.getText().endsWith("...")
                                && !shown.getText().equals(label.getText()));
        return cut
                ? Stream.of(((Labeled) node).getText())
                : parent.getChildrenUnmodifiable().stream().flatMap(PaneSurvey::cutTexts);
    }

    private static List<String> hiddenFigures(TableView<?> table) {
        List<String> faults = new ArrayList<>();
        double right = 0;
        for (TableColumn<?, ?> column : table.getVisibleLeafColumns()) {
            right += column.getWidth();
            if (right > table.getWidth() + SLACK && column.getStyleClass().contains("numeric")) {
                faults.add("The column “" + column.getText() + "” of " + name(table) + " lies outside");
            }
        }
        return faults;
    }

    /** A chart's words, measured in the real font. */
    private static List<String> collisions(ChartView view) {
        List<String> faults = new ArrayList<>();
        Map<Bounds, String> placed = new LinkedHashMap<>();
        for (Stroke stroke : view.drawing().strokes()) {
            if (stroke instanceof Stroke.Words words && !words.text().isEmpty()) {
                Text text = new Text(words.text());
                text.setFont(Theme.font(words.size(), words.bold()));
                double width = text.getLayoutBounds().getWidth();
                Bounds box = new BoundingBox(
                        words.x() - width * words.anchor().ordinal() / 2,
                        words.y() - words.size() * 0.8,
                        width,
                        words.size());
                if (box.getMinX() < -SLACK
                        || box.getMaxX() > view.drawing().width() + SLACK
                        || box.getMaxY() > view.drawing().height() + SLACK) {
                    faults.add("“" + words.text() + "” leaves " + name(view));
                }
                placed.forEach((other, said) -> {
                    if (overlap(box, other)) {
                        faults.add("“" + words.text() + "” covers “" + said + "” in " + name(view));
                    }
                });
                placed.put(box, words.text());
            }
        }
        return faults;
    }

    private static boolean overlap(Bounds a, Bounds b) {
        return Math.min(a.getMaxX(), b.getMaxX()) - Math.max(a.getMinX(), b.getMinX()) > SLACK
                && Math.min(a.getMaxY(), b.getMaxY()) - Math.max(a.getMinY(), b.getMinY()) > SLACK;
    }

    private static boolean inSight(Node node) {
        return viewport(node).map(port -> overlap(port, box(node))).orElse(true);
    }

    private static Optional<Bounds> viewport(Node node) {
        return Stream.iterate(node.getParent(), Objects::nonNull, Node::getParent)
                .filter(ScrollPane.class::isInstance)
                .findFirst()
                .map(PaneSurvey::box);
    }

    private static Bounds box(Node node) {
        return node.localToScene(node.getLayoutBounds());
    }

    private static String name(Node node) {
        return "“"
                + (node instanceof ChartView view
                        ? view.chart().title()
                        : node instanceof Labeled label && !label.getText().isEmpty()
                                ? label.getText()
                                : node.getAccessibleText())
                + "”";
    }
}
