package dev.capc.gui.present;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.RatioSlider;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.export.Slide;
import dev.capc.report.export.WorkspaceReport;
import dev.capc.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.geometry.Bounds;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Full screen, large type, one chart at a time. Left and right step, up and down move r, and Esc leaves. */
public final class Presentation extends VBox {
    /** The base type size is this share of the screen's height, at 16:9. */
    private static final double TYPE_SHARE = 1 / 44.0;

    private static final double SLIDER_WIDTH = 800;

    private final Session session;
    private final CostModel model;
    private final Label topic = Ui.label("", "slide-topic");
    private final Label title = Ui.id("slide-title", Ui.wrapped("", "slide-title"));
    private final Label words = Ui.wrapped("", "slide-words");
    private final Label place = Ui.id("slide-place", Ui.label("", "slide-topic"));
    private final HBox figures = Ui.row("centred slide-figures");
    private final ChartView chart;
    private final RatioSlider slider;
    private final Group sliderBox;
    private final Job<Workspace, List<Slide>> later;
    private final Runnable leave;
    private boolean running;
    private int step;

    public Presentation(Session session, CostModel model, Runnable leave) {
        this.session = session;
        this.model = model;
        this.leave = leave;
        chart = Ui.id("slide-chart", new ChartView(session).large());
        slider = Ui.width(SLIDER_WIDTH, new RatioSlider(model::slide));
        sliderBox = new Group(slider);
        later = new Job<>(
                session.tasks(),
                "Preparing slides",
                (workspace, progress) -> WorkspaceReport.sections(workspace, model.subjects(), progress).stream()
                        .skip(workspace.documents().current().isPresent() ? 1 : 0)
                        .filter(section ->
                                !section.charts().isEmpty() || section.tables().isEmpty())
                        .flatMap(section -> Slide.of(section).stream())
                        .toList());
        getStyleClass().add("presentation");
        Theme.addStyles(this, Presentation.class, "presentation.css");
        getChildren()
                .addAll(
                        topic,
                        title,
                        words,
                        Ui.grow(new StackPane(figures, chart)),
                        Ui.row("centred", sliderBox),
                        Ui.row(
                                "",
                                Ui.iconButton("Previous", Feather.CHEVRON_LEFT, () -> go(step - 1)),
                                place,
                                Ui.iconButton("Next", Feather.CHEVRON_RIGHT, () -> go(step + 1)),
                                Ui.spacer(),
                                Ui.label("← → step     ↑ ↓ shorten or lengthen     Esc leaves", "slide-topic"),
                                Ui.iconButton("Leave the presentation", Feather.X, leave)));
        setFocusTraversable(true);
        setMinSize(0, 0);
        layoutBoundsProperty().subscribe(this::scaleType);
        addEventFilter(KeyEvent.KEY_PRESSED, this::key);
        model.shown().value().subscribe((before, now) -> show());
        later.value().subscribe((before, now) -> show());
        later.problem().subscribe((before, now) -> show());
    }

    public void begin() {
        running = true;
        step = 0;
        later.request(session.workspace());
        show();
        requestFocus();
    }

    public void end() {
        running = false;
        later.request(null);
    }

    private void go(int wanted) {
        step = wanted;
        show();
        if (!sliderBox.isVisible()) {
            // The slides without a slider catch up with wherever it was left.
            later.request(session.workspace());
        }
    }

    private void show() {
        if (!running) {
            return;
        }
        List<Slide> slides = new ArrayList<>();
        model.shown().result().ifPresent(shown -> {
            slides.addAll(Slide.of(shown.analysis(), shown.point(), shown.charts()));
            model.showOn(slider, shown);
        });
        later.result().ifPresent(slides::addAll);
        if (slides.isEmpty()) {
            slides.add(new Slide(
                    "",
                    later.busy().get() ? "Preparing…" : "Open something to present",
                    later.problem().get(),
                    null,
                    List.of(),
                    false));
        }
        step = Math.max(0, Math.min(step, slides.size() - 1));
        Slide slide = slides.get(step);
        topic.setText(slide.topic());
        title.setText(slide.title());
        title.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("long"), slide.title().length() > 60);
        words.setText(slide.words());
        place.setText((step + 1) + " of " + slides.size());
        Optional.ofNullable(slide.chart()).ifPresent(chart::show);
        Ui.show(chart, slide.chart() != null);
        Ui.show(sliderBox, slide.followsSlider());
        figures.getChildren()
                .setAll(slide.figures().stream()
                        .map(figure -> Ui.grow(Ui.column(
                                "card slide-figure",
                                Ui.label(figure.value(), "slide-value"),
                                Ui.wrapped(figure.caption(), "slide-words"))))
                        .toList());
    }

    private void scaleType(Bounds bounds) {
        double size = Math.max(8, Math.min(bounds.getHeight(), bounds.getWidth() * 9 / 16) * TYPE_SHARE);
        setStyle("-fx-font-size: " + Math.round(size) + "px;");
        slider.getTransforms().setAll(new javafx.scene.transform.Scale(size / 12, size / 12));
    }

    private void key(KeyEvent event) {
        boolean typing = event.getTarget() instanceof TextInputControl;
        switch (event.getCode()) {
            case ESCAPE -> leave.run();
            case RIGHT, PAGE_DOWN -> go(step + 1);
            case LEFT, PAGE_UP -> go(step - 1);
            case HOME -> go(typing ? step : 0);
            case END -> go(typing ? step : Integer.MAX_VALUE);
            case UP, DOWN -> {
                if (sliderBox.isVisible()) {
                    slider.nudge(event.getCode() == KeyCode.UP);
                }
            }
            default -> {
                return;
            }
        }
        event.consume();
    }
}
