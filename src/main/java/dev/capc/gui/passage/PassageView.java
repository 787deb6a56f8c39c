package dev.capc.gui.passage;

import dev.capc.gui.chart.CanvasPainter;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Ink;
import dev.capc.support.NumberFormats;
import dev.capc.text.segment.Document;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.collections.FXCollections;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.ListView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;

/** A text of any length with its segments styled, beside a minimap. Only the rows in view exist as nodes. */
public final class PassageView extends HBox {
    private static final int MINIMAP_WIDTH = 16;
    private static final int SAMPLES_PER_PIXEL = 4;

    /**
     * How a segment is shown.
     *
     * @param styles CSS classes for its text and for the shape behind it
     * @param ink its colour on the minimap
     */
    public record Look(String styles, Ink ink) {}

    private final Session session;
    private final ListView<Passages.Row> list = Ui.styled(new ListView<>(), "passages");
    private final Set<PassageCell> cells = Collections.newSetFromMap(new WeakHashMap<>());
    private final Canvas minimap = new Canvas(MINIMAP_WIDTH, 0);
    private final IntegerProperty selected = new SimpleIntegerProperty(-1);
    /** The other end of a selection of several segments. */
    private final IntegerProperty anchor = new SimpleIntegerProperty(-1);

    private @Nullable Passages passages;
    private IntFunction<Look> looks = segment -> new Look("", Ink.GRID);
    private @Nullable Pattern search;

    /** The segment under each sample of the minimap. */
    private int[] sampled = {};

    public PassageView(Session session, String name) {
        this.session = session;
        getStyleClass().addAll("card", "passage-view");
        list.setAccessibleText(name);
        list.setPrefSize(200, 120);
        list.setCellFactory(ignored -> {
            PassageCell cell = new PassageCell(this);
            cells.add(cell);
            return cell;
        });
        list.addEventFilter(KeyEvent.KEY_PRESSED, this::key);
        Pane strip = Ui.width(MINIMAP_WIDTH, new Pane(minimap));
        minimap.setManaged(false);
        strip.heightProperty().subscribe(height -> {
            minimap.setHeight(height.doubleValue());
            paintMinimap();
        });
        strip.setOnMousePressed(this::jump);
        strip.setOnMouseDragged(this::jump);
        Theme.onChange(session, this, this::paintMinimap);
        selected.subscribe((before, now) -> anchor.set(-1));
        onSelection(() -> cells.forEach(PassageCell::restyle));
        getChildren().addAll(Ui.grow(list), strip);
        setMinSize(0, 0);
    }

    /** Shows a text, or only restyles it if it is the one on show. */
    public void show(Passages next, IntFunction<Look> newLooks) {
        looks = newLooks;
        if (!next.equals(passages)) {
            boolean sameSource = passages != null
                    && passages.document()
                            .source()
                            .name()
                            .equals(next.document().source().name());
            boolean sameText = passages != null
                    && passages.document().text().equals(next.document().text());
            passages = next;
            sampled = new int[0];
            int top = Math.max(0, firstVisibleRow());
            list.setItems(FXCollections.observableList(next.rows()));
            list.refresh();
            list.scrollTo(sameSource ? Math.min(top, next.rows().size() - 1) : 0);
            selected.set(sameText ? selected.get() : -1);
        }
        cells.forEach(PassageCell::restyle);
        paintMinimap();
    }

    /** Lets go of the text. */
    public void clear() {
        if (passages != null) {
            passages = null;
            selected.set(-1);
            list.setItems(FXCollections.emptyObservableList());
        }
    }

    /** The selected segment; -1 for none. */
    public IntegerProperty selected() {
        return selected;
    }

    /** The first selected segment; -1 for none. */
    public int selectionFirst() {
        return anchor.get() < 0 ? selected.get() : Math.min(anchor.get(), selected.get());
    }

    public int selectionLast() {
        return Math.max(anchor.get(), selected.get());
    }

    public void onSelection(Runnable listener) {
        selected.subscribe((before, now) -> listener.run());
        anchor.subscribe((before, now) -> listener.run());
    }

    /** @param extend whether the selection grows to this segment, or starts afresh there */
    void select(int segment, boolean extend) {
        int from = !extend ? -1 : anchor.get() < 0 ? selected.get() : anchor.get();
        selected.set(segment);
        anchor.set(from);
    }

    /** Selects these segments, and brings the first into view. */
    public void reveal(int first, int last) {
        if (passages != null) {
            reveal(passages.document().segments().get(first).start());
            anchor.set(last);
        }
    }

    @Override
    public void requestFocus() {
        list.requestFocus();
    }

    /** Selects the segment at this character, and brings it into view. */
    public void reveal(int offset) {
        reveal(offset, false);
    }

    private void reveal(int offset, boolean extend) {
        if (passages != null) {
            select(passages.document().segmentAt(offset), extend);
            int row = passages.rowAt(offset);
            if (row <= firstVisibleRow() || row >= visibleRow(VirtualFlow::getLastVisibleCell)) {
                list.scrollTo(Math.max(0, row - 2));
            }
        }
    }

    /** Marks every match; null for none. */
    public void highlight(@Nullable Pattern pattern) {
        search = pattern;
        cells.forEach(PassageCell::restyle);
    }

    @Nullable
    Pattern search() {
        return search;
    }

    Look look(int segment) {
        return looks.apply(segment);
    }

    @Nullable
    Passages passages() {
        return passages;
    }

    private int firstVisibleRow() {
        return visibleRow(VirtualFlow::getFirstVisibleCell);
    }

    private int visibleRow(Function<VirtualFlow<?>, IndexedCell<?>> which) {
        return list.lookup(".virtual-flow") instanceof VirtualFlow<?> flow
                ? Optional.ofNullable(which.apply(flow))
                        .map(IndexedCell::getIndex)
                        .orElse(-1)
                : -1;
    }

    private void key(KeyEvent event) {
        if (passages != null && event.getCode().isArrowKey()) {
            Document document = passages.document();
            int step = event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.RIGHT ? 1 : -1;
            int next = Math.max(0, Math.min(document.size() - 1, selected.get() + step));
            reveal(document.segments().get(next).start(), event.isShiftDown());
            list.setAccessibleHelp(NumberFormats.excerpt(document.body(next), 300));
            event.consume();
        }
    }

    private void jump(MouseEvent event) {
        if (passages != null) {
            double share = Math.max(0, Math.min(1, event.getY() / minimap.getHeight()));
            list.scrollTo(
                    passages.rowAt((int) (share * passages.document().text().length())));
        }
    }

    private int argb(Ink ink) {
        Color colour = CanvasPainter.colour(ink, session.dark().get());
        return 0xFF000000
                | (int) (colour.getRed() * 255) << 16
                | (int) (colour.getGreen() * 255) << 8
                | (int) (colour.getBlue() * 255);
    }

    private void paintMinimap() {
        GraphicsContext g = minimap.getGraphicsContext2D();
        int height = (int) minimap.getHeight();
        g.clearRect(0, 0, MINIMAP_WIDTH, height + 1);
        if (passages == null || height == 0) {
            return;
        }
        Document document = passages.document();
        double perSample = (double) document.text().length() / height / SAMPLES_PER_PIXEL;
        int width = MINIMAP_WIDTH / SAMPLES_PER_PIXEL;
        int[] pixels = new int[MINIMAP_WIDTH * height];
        if (sampled.length != height * SAMPLES_PER_PIXEL) {
            sampled = IntStream.range(0, height * SAMPLES_PER_PIXEL)
                    .map(sample -> document.segmentAt((int) (sample * perSample)))
                    .toArray();
        }
        Map<Ink, Integer> colours = new EnumMap<>(Ink.class);
        for (int sample = 0; sample < sampled.length; sample++) {
            int argb = colours.computeIfAbsent(look(sampled[sample]).ink(), this::argb);
            Arrays.fill(pixels, sample * width, (sample + 1) * width, argb);
        }
        g.getPixelWriter().setPixels(0, 0, MINIMAP_WIDTH, height, PixelFormat.getIntArgbPreInstance(), pixels, 0, (int)
                MINIMAP_WIDTH);
        g.setFill(CanvasPainter.colour(Ink.TEXT, session.dark().get()));
        passages.ruleOffsets()
                .forEach(offset -> g.fillRect(
                        0, Math.min(height - 2, Math.floor(offset / perSample / SAMPLES_PER_PIXEL)), MINIMAP_WIDTH, 2));
    }
}
