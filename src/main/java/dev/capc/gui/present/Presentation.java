package dev.capc.gui.present;

import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.slider.RatioSlider;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.export.Deck;
import dev.capc.report.export.DocumentStory;
import dev.capc.report.export.Slide;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import javafx.geometry.Bounds;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.controlsfx.control.CheckListView;
import org.kordamp.ikonli.feather.Feather;

/** Full screen, large type, one slide at a time. Left and right step, up and down move r, and Esc leaves. */
public final class Presentation extends VBox {
    /** The base type size is this share of the screen's height, at 16:9. */
    private static final double TYPE_SHARE = 1 / 44.0;

    private static final double SLIDER_WIDTH = 800;

    private final Session session;
    private final CostModel model;
    private final SlideView view;
    private final Label place = Ui.id("slide-place", Ui.label("", "slide-topic"));
    private final Label keys = Ui.label("", "slide-topic");
    private final RatioSlider slider;
    private final Group sliderBox;
    private final Job<Wanted, Deck> deck;
    private final Runnable leave;

    /** The places in the deck that the user has chosen; empty for the main story. */
    private List<Integer> chosen = List.of();

    private volatile Set<SourceKind> lookedAt = Set.of();
    /** Whether the user has asked to choose slides, for which the appendix is needed. */
    private boolean appendix;

    private boolean waitingToChoose;
    private boolean allStrategies;
    private boolean running;
    private int step;

    private record Wanted(Workspace workspace, boolean appendix) {}

    public Presentation(Session session, CostModel model, Runnable leave) {
        this.session = session;
        this.model = model;
        this.leave = leave;
        view = new SlideView(session);
        slider = Ui.width(SLIDER_WIDTH, new RatioSlider(model::slide));
        sliderBox = new Group(slider);
        deck = new Job<>(
                session.tasks(),
                "Preparing slides",
                (wanted, progress) -> wanted.appendix
                        ? Deck.of(wanted.workspace, lookedAt, model.subjects(), progress)
                        : Deck.opening(wanted.workspace, lookedAt, model.subjects(), progress));
        getStyleClass().add("presentation");
        Theme.addStyles(this, Presentation.class, "presentation.css");
        getChildren()
                .addAll(
                        Ui.grow(view),
                        Ui.row("centred", sliderBox),
                        Ui.row(
                                "",
                                Ui.iconButton("Previous", Feather.CHEVRON_LEFT, () -> go(step - 1)),
                                place,
                                Ui.iconButton("Next", Feather.CHEVRON_RIGHT, () -> go(step + 1)),
                                Ui.styled(Ui.button("Choose slides…", this::chooseSlides), "flat small"),
                                Ui.spacer(),
                                keys,
                                Ui.iconButton("Leave the presentation", Feather.X, leave)));
        setFocusTraversable(true);
        setMinSize(0, 0);
        layoutBoundsProperty().subscribe(this::scaleType);
        addEventFilter(KeyEvent.KEY_PRESSED, this::key);
        model.shown().value().subscribe((before, now) -> show());
        deck.value().subscribe((before, now) -> {
            if (before != null
                    && now != null
                    && before.slides().size() != now.slides().size()) {
                chosen = List.of();
            }
            show();
            if (waitingToChoose && now != null && now.whole()) {
                chooseSlides();
            }
        });
        deck.problem().subscribe((before, now) -> show());
    }

    public void begin() {
        running = true;
        step = 0;
        chosen = List.of();
        appendix = false;
        waitingToChoose = false;
        allStrategies = false;
        lookedAt = session.pane().get().shows();
        deck.request(new Wanted(session.workspace(), false));
        show();
        requestFocus();
    }

    public void end() {
        running = false;
        deck.request(null);
    }

    private List<Integer> places(Deck all) {
        return chosen.isEmpty() ? IntStream.range(0, all.storyLength()).boxed().toList() : chosen;
    }

    private void go(int wanted) {
        step = wanted;
        show();
        if (!sliderBox.isVisible()) {
            // The slides without a slider catch up with wherever it was left.
            deck.request(new Wanted(session.workspace(), appendix));
        }
    }

    private void show() {
        if (!running) {
            return;
        }
        List<Slide> slides = deck.result()
                .map(all -> places(all).stream().map(all.slides()::get).toList())
                .filter(found -> !found.isEmpty())
                .orElseGet(() -> List.of(Slide.ofFigures(
                        "",
                        deck.busy().get() ? "Preparing…" : "Open something to present",
                        deck.problem().get())));
        step = Math.max(0, Math.min(step, slides.size() - 1));
        Slide slide = slides.get(step);
        Optional<CostModel.Shown> live = model.shown().result().filter(shown -> slide.followsSlider());
        live.ifPresent(shown -> model.showOn(slider, shown));
        view.show(live.map(
                        shown -> DocumentStory.costCurve(shown.swept(), shown.point(), shown.strategy(), allStrategies))
                .orElse(slide));
        place.setText((step + 1) + " of " + slides.size() + (waitingToChoose ? ", preparing the others…" : ""));
        Ui.show(sliderBox, live.isPresent());
        keys.setText("← → step     "
                + (live.isEmpty()
                        ? ""
                        : "↑ ↓ shorten or lengthen     S " + (allStrategies ? "just the advice" : "all five strategies")
                                + "     ")
                + "Esc leaves");
    }

    private void chooseSlides() {
        appendix = true;
        waitingToChoose = deck.result().filter(Deck::whole).isEmpty();
        deck.request(new Wanted(session.workspace(), true));
        show();
        deck.result().filter(Deck::whole).ifPresent(all -> {
            List<String> names = IntStream.range(0, all.slides().size())
                    .mapToObj(i -> (i + 1) + ". " + (i < all.storyLength() ? "" : "Appendix: ")
                            + NumberFormats.excerpt(all.slides().get(i).title(), 70))
                    .toList();
            CheckListView<String> list = Ui.id(
                    "slide-list",
                    Ui.styled(
                            Ui.named(new CheckListView<>(FXCollections.observableArrayList(names)), "Slides"),
                            "dense"));
            places(all).forEach(list.getCheckModel()::check);
            list.setPrefHeight(360);
            Dialogs.form(session, "Choose slides", Ui.width(560, list), "Show these", () -> {
                if (list.getCheckModel().isEmpty()) {
                    throw new InputException("Tick at least one slide");
                }
                chosen = list.getCheckModel().getCheckedIndices().stream()
                        .sorted()
                        .toList();
                go(0);
                requestFocus();
            });
        });
    }

    private void scaleType(Bounds bounds) {
        double size = Math.max(8, Math.min(bounds.getHeight(), bounds.getWidth() * 9 / 16) * TYPE_SHARE);
        setStyle("-fx-font-size: " + Math.round(size) + "px;");
        view.setTypeSize(size);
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
            case S -> {
                if (event.isShortcutDown()) {
                    return;
                }
                allStrategies = !allStrategies;
                show();
            }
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
