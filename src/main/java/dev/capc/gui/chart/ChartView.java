package dev.capc.gui.chart;

import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Drawing;
import dev.capc.report.chart.Point;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.geometry.Point2D;
import javafx.geometry.Side;
import javafx.scene.AccessibleRole;
import javafx.scene.Cursor;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A chart on a card. It answers the pointer and the arrow keys, and exports itself. */
public final class ChartView extends Region {
    /** Cards wider than this are drawn larger, so that their text keeps in proportion. */
    private static final double NATURAL_WIDTH = 560;

    private static final double NATURAL_HEIGHT = 290;

    private final Session session;
    private final Canvas canvas = new Canvas();
    private final Canvas overlay = new Canvas();
    private final Button more = Ui.iconButton("Export this chart", Feather.DOWNLOAD, this::showMenu);
    private Chart chart = Chart.empty("", "");
    private Drawing drawing = Drawing.of(chart, 1, 1);
    private List<Drawing.Spot> picked = List.of();
    private Consumer<Point> onPick = point -> {};
    private @Nullable ContextMenu menu;
    private double mostZoom = 1.2;
    private double zoom = 1;
    private boolean outdated = true;
    private boolean withLegend = true;

    public ChartView(Session session) {
        this.session = session;
        getStyleClass().addAll("card", "chart-view");
        getChildren().addAll(canvas, overlay, more);
        canvas.setManaged(false);
        overlay.setManaged(false);
        more.visibleProperty().bind(hoverProperty().or(focusWithinProperty()));
        setMinSize(160, 120);
        setPrefSize(320, 200);
        setFocusTraversable(true);
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        Theme.onChange(session, this, this::redraw);
        setOnMouseMoved(event -> point(drawing.spotsAt(event.getX() / zoom, event.getY() / zoom)));
        setOnMouseExited(event -> point(List.of()));
        setOnMouseClicked(event -> {
            if (event.getButton() == MouseButton.PRIMARY) {
                pick(drawing.spotsAt(event.getX() / zoom, event.getY() / zoom));
            }
        });
        setOnContextMenuRequested(event -> showMenu());
        setOnKeyPressed(this::key);
        focusedProperty().subscribe((before, focused) -> point(List.of()));
    }

    public void show(Chart next) {
        if (!next.equals(chart)) {
            chart = next;
            setAccessibleText(chart.title() + ". " + chart.caption());
            redraw();
        }
    }

    public Chart chart() {
        return chart;
    }

    /** As it was last laid out. */
    public Drawing drawing() {
        return drawing;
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

    /** For presenting: text grows with the card. */
    public ChartView large() {
        mostZoom = 4;
        return this;
    }

    /** Where a drawn point lies on this view. */
    public Optional<Point2D> locate(Predicate<Point> wanted) {
        return drawing.spots().stream()
                .filter(spot -> wanted.test(spot.point()))
                .findFirst()
                .map(spot -> new Point2D(spot.x() * zoom, spot.y() * zoom));
    }

    private void redraw() {
        outdated = true;
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        more.autosize();
        more.relocate(getWidth() - more.getWidth() - 4, getHeight() - more.getHeight() - 4);
        if (!outdated && canvas.getWidth() == getWidth() && canvas.getHeight() == getHeight()) {
            return;
        }
        outdated = false;
        for (Canvas layer : List.of(canvas, overlay)) {
            layer.setWidth(getWidth());
            layer.setHeight(getHeight());
        }
        zoom = Math.max(1, Math.min(mostZoom, Math.min(getWidth() / NATURAL_WIDTH, getHeight() / NATURAL_HEIGHT)));
        drawing = Drawing.of(chart, getWidth() / zoom, getHeight() / zoom, withLegend);
        CanvasPainter.paint(canvas, drawing.strokes(), zoom, session.dark().get());
        point(List.of());
    }

    private void point(List<Drawing.Spot> spots) {
        overlay.setVisible(!spots.isEmpty());
        if (!spots.equals(picked)) {
            picked = spots;
            CanvasPainter.paint(
                    overlay, drawing.readout(spots), zoom, session.dark().get());
            setCursor(!spots.isEmpty() && spots.get(0).point().key() != null ? Cursor.HAND : Cursor.DEFAULT);
        }
    }

    private void pick(List<Drawing.Spot> spots) {
        spots.stream().findFirst().ifPresent(spot -> onPick.accept(spot.point()));
    }

    private void key(KeyEvent event) {
        if (event.getCode() == KeyCode.ENTER) {
            pick(picked);
        } else if (event.getCode() == KeyCode.LEFT || event.getCode() == KeyCode.RIGHT) {
            List<List<Drawing.Spot>> stops = drawing.stops();
            if (!stops.isEmpty()) {
                int next = stops.indexOf(picked) + (event.getCode() == KeyCode.RIGHT ? 1 : -1);
                point(stops.get(Math.floorMod(Math.max(-1, next), stops.size())));
                setAccessibleText(chart.title() + ". " + drawing.describe(picked));
            }
            event.consume();
        }
    }

    private void showMenu() {
        if (menu == null) {
            menu = ChartExports.menu(session, this::chart);
        }
        menu.show(more, Side.TOP, 0, 0);
    }
}
