package dev.capc.gui.chart;

import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Drawing;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Stroke;
import dev.capc.report.chart.Zoom;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.geometry.Side;
import javafx.scene.AccessibleRole;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * A chart on a card. It answers the pointer and the keys, zooms, fills its {@link ChartStage} and exports itself. Charts in
 * sight that have the same x axis share their crosshair and their zoom.
 */
public final class ChartView extends Region {
    /** Cards wider than this are drawn larger, so that their text keeps in proportion. */
    private static final double NATURAL_WIDTH = 560;

    private static final double NATURAL_HEIGHT = 290;

    private final Session session;
    private final Canvas canvas = new Canvas();
    private final Canvas overlay = new Canvas();
    private final Button export =
            Ui.styled(Ui.iconButton("Export this chart", Feather.DOWNLOAD, this::showMenu), "export");
    private final Button back =
            Ui.styled(Ui.iconButton("Zoom back out (−)", Feather.ZOOM_OUT, this::zoomOut), "zoom-out");
    private final HBox tools;
    private final List<Zoom> zooms = new ArrayList<>();

    /** The view that this one enlarges, if it does. */
    private final @Nullable ChartView original;

    private @Nullable ChartView enlarged;
    private Chart chart = Chart.empty("", "");
    private Drawing drawing = Drawing.of(chart, 1, 1);
    private List<Drawing.Spot> picked = List.of();
    private List<ChartView> partners = List.of();
    private Consumer<Point> onPick = point -> {};
    private @Nullable ContextMenu menu;
    private Point2D pressed = Point2D.ZERO;
    private double mostScale = 1.2;
    private double scale = 1;
    private boolean outdated = true;
    private boolean withLegend = true;

    public ChartView(Session session) {
        this(session, null);
    }

    private ChartView(Session session, @Nullable ChartView original) {
        this.session = session;
        this.original = original;
        tools = Ui.styled(
                new HBox(
                        Ui.iconButton("Zoom in (+), or drag over the chart", Feather.ZOOM_IN, this::zoomIn),
                        Ui.styled(
                                original == null
                                        ? Ui.iconButton("Fill the pane (F)", Feather.MAXIMIZE_2, this::toggleFill)
                                        : Ui.iconButton(
                                                "Back to all the charts (Esc)", Feather.MINIMIZE_2, this::toggleFill),
                                "fill"),
                        export),
                "chart-tools");
        getStyleClass().addAll("card", "chart-view");
        getChildren().addAll(canvas, overlay, tools, back);
        canvas.setManaged(false);
        overlay.setManaged(false);
        back.setVisible(false);
        tools.visibleProperty().bind(hoverProperty().or(focusVisibleProperty()).or(tools.focusWithinProperty()));
        setMinSize(160, 110);
        setPrefSize(320, 200);
        setFocusTraversable(true);
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        Theme.onChange(session, this, this::redraw);
        followPointer();
        setOnContextMenuRequested(event -> showMenu());
        setOnKeyPressed(this::key);
        focusedProperty().subscribe((before, focused) -> {
            findPartners();
            point(List.of());
        });
    }

    private void followPointer() {
        setOnMouseEntered(event -> findPartners());
        setOnMouseMoved(event -> point(spotsAt(event)));
        setOnMouseExited(event -> point(List.of()));
        setOnMousePressed(event -> {
            pressed = place(event);
            requestFocus();
        });
        setOnMouseDragged(event -> {
            Point2D now = place(event);
            paintOverlay(List.of(new Stroke.Box(
                    Math.min(pressed.getX(), now.getX()),
                    Math.min(pressed.getY(), now.getY()),
                    Math.abs(now.getX() - pressed.getX()),
                    Math.max(2, Math.abs(now.getY() - pressed.getY())),
                    Ink.BLUE,
                    0.2)));
        });
        setOnMouseReleased(event -> {
            if (event.getButton() == MouseButton.PRIMARY) {
                Point2D now = place(event);
                redraw();
                if (event.isStillSincePress()) {
                    pick(spotsAt(event));
                } else {
                    drawing.zoomTo(pressed.getX(), pressed.getY(), now.getX(), now.getY())
                            .ifPresent(this::zoom);
                }
            }
        });
    }

    public void show(Chart next) {
        if (!next.equals(chart)) {
            // A zoom lasts while a slider moves marks over the same data, but not into other data.
            if (!zooms.isEmpty()
                    && !(next.x().equals(chart.x())
                            && next.y().equals(chart.y())
                            && next.series().stream().anyMatch(chart.series()::contains))) {
                zooms.clear();
            }
            chart = next;
            setAccessibleText(chart.title() + ". " + chart.caption());
            redraw();
            if (enlarged != null) {
                enlarged.show(next);
            }
        }
    }

    public Chart chart() {
        return chart;
    }

    /** As it was last laid out. */
    public Drawing drawing() {
        return drawing;
    }

    /** The points that the crosshair is on. */
    public List<Drawing.Spot> picked() {
        return picked;
    }

    /** Called for a click on a point, or Enter. */
    public ChartView onPick(Consumer<Point> listener) {
        onPick = listener;
        return this;
    }

    /** For when something beside the chart already says what its colours mean. Exports keep their legend. */
    public ChartView withoutLegend() {
        withLegend = false;
        return this;
    }

    /** For presenting: text grows with the card, which already fills the screen. */
    public ChartView large() {
        mostScale = 4;
        Ui.show(tools.getChildren().get(1), false);
        return this;
    }

    /** Where a drawn point lies on this view. */
    public Optional<Point2D> locate(Predicate<Point> wanted) {
        return drawing.spots().stream()
                .filter(spot -> wanted.test(spot.point()))
                .findFirst()
                .map(spot -> new Point2D(spot.x() * scale, spot.y() * scale));
    }

    private Chart zoomed() {
        Chart shown = chart;
        for (Zoom zoom : zooms) {
            shown = zoom.applyTo(shown);
        }
        return shown;
    }

    private void redraw() {
        outdated = true;
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        // They cover the corner's words whole, or not at all.
        tools.resize(Math.max(tools.prefWidth(-1), chart.basis().length() * 6 * scale + 10), tools.prefHeight(-1));
        tools.relocate(getWidth() - tools.getWidth() - 4, 3);
        back.autosize();
        back.relocate(tools.getLayoutX() - back.getWidth(), 3);
        if (!outdated && canvas.getWidth() == getWidth() && canvas.getHeight() == getHeight()) {
            return;
        }
        outdated = false;
        for (Canvas layer : List.of(canvas, overlay)) {
            layer.setWidth(getWidth());
            layer.setHeight(getHeight());
        }
        back.setVisible(!zooms.isEmpty());
        scale = Math.max(1, Math.min(mostScale, Math.min(getWidth() / NATURAL_WIDTH, getHeight() / NATURAL_HEIGHT)));
        drawing = Drawing.of(zoomed(), getWidth() / scale, getHeight() / scale, withLegend);
        Ui.show(tools.getChildren().get(0), drawing.plot() != null);
        CanvasPainter.paint(canvas, drawing.strokes(), scale, session.dark().get());
        picked = List.of();
        overlay.setVisible(false);
    }

    private Point2D place(MouseEvent event) {
        return new Point2D(event.getX() / scale, event.getY() / scale);
    }

    private List<Drawing.Spot> spotsAt(MouseEvent event) {
        return drawing.spotsAt(event.getX() / scale, event.getY() / scale);
    }

    private void findPartners() {
        partners = ChartStage.around(this).stream()
                .flatMap(stage -> stage.lookupAll(".chart-view").stream())
                .map(ChartView.class::cast)
                .filter(other -> !other.equals(this)
                        && !chart.x().label().isEmpty()
                        && other.chart.x().equals(chart.x())
                        && Stream.<Node>iterate(other, Objects::nonNull, Node::getParent)
                                .allMatch(Node::isVisible))
                .toList();
    }

    private void point(List<Drawing.Spot> spots) {
        mark(spots);
        partners.forEach(other -> other.mark(
                spots.isEmpty()
                        ? spots
                        : other.drawing.spotsAtValue(spots.get(0).point().x())));
        setCursor(!spots.isEmpty() && spots.get(0).point().key() != null ? Cursor.HAND : Cursor.DEFAULT);
    }

    private void mark(List<Drawing.Spot> spots) {
        if (!spots.equals(picked)) {
            picked = spots;
            paintOverlay(drawing.readout(spots));
        }
    }

    private void paintOverlay(List<Stroke> strokes) {
        overlay.setVisible(!strokes.isEmpty());
        CanvasPainter.paint(overlay, strokes, scale, session.dark().get());
    }

    private void pick(List<Drawing.Spot> spots) {
        spots.stream().findFirst().ifPresent(spot -> onPick.accept(spot.point()));
    }

    private void zoomIn() {
        drawing.zoomIn(picked).ifPresent(this::zoom);
    }

    private void zoom(Zoom closer) {
        findPartners();
        if (closer.applyTo(zoomed()).series().isEmpty()) {
            return;
        }
        zooms.add(closer);
        redraw();
        partners.forEach(other -> {
            other.zooms.add(closer.alongX());
            other.redraw();
        });
    }

    private void zoomOut() {
        findPartners();
        Stream.concat(Stream.of(this), partners.stream())
                .filter(view -> !view.zooms.isEmpty())
                .forEach(view -> {
                    view.zooms.remove(view.zooms.size() - 1);
                    view.redraw();
                });
    }

    private void toggleFill() {
        if (original != null) {
            original.toggleFill();
            return;
        }
        ChartStage.around(this).ifPresent(stage -> {
            enlarged = enlarged == null ? enlarge() : null;
            stage.fill(enlarged);
            if (enlarged == null) {
                requestFocus();
            }
        });
    }

    private ChartView enlarge() {
        ChartView large = Ui.id("enlarged-chart", new ChartView(session, this));
        large.show(chart);
        large.zooms.addAll(zooms);
        // A pick may lead to another view, which the enlarged chart must not go on covering.
        return large.onPick(point -> {
            onPick.accept(point);
            if (Stream.<Node>iterate(this, node -> !(node.getParent() instanceof ChartStage), Node::getParent)
                    .anyMatch(node -> !node.isVisible())) {
                toggleFill();
            }
        });
    }

    private void key(KeyEvent event) {
        if (event.isShortcutDown() || (event.getCode() == KeyCode.ESCAPE && original == null)) {
            return;
        }
        switch (event.getCode()) {
            case ENTER -> pick(picked);
            case LEFT -> step(-1);
            case RIGHT -> step(1);
            case PLUS, ADD, EQUALS -> zoomIn();
            case MINUS, SUBTRACT, BACK_SPACE -> zoomOut();
            case F, ESCAPE -> toggleFill();
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void step(int by) {
        List<List<Drawing.Spot>> stops = drawing.stops();
        if (!stops.isEmpty()) {
            point(stops.get(Math.floorMod(Math.max(-1, stops.indexOf(picked) + by), stops.size())));
            setAccessibleText(chart.title() + ". " + drawing.describe(picked));
        }
    }

    private void showMenu() {
        if (menu == null) {
            menu = ChartExports.menu(session, this::zoomed);
        }
        menu.show(export, Side.BOTTOM, 0, 0);
    }
}
