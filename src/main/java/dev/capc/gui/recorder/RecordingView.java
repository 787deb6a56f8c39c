package dev.capc.gui.recorder;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.MissDetail;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Stat;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.WarningRow;
import dev.capc.gui.state.Session;
import dev.capc.recorder.RecorderSetup;
import dev.capc.recorder.watch.Recording;
import dev.capc.recorder.watch.WatchedCall;
import dev.capc.report.Table;
import dev.capc.report.chart.Unit;
import dev.capc.report.recorder.RecordingSection;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.UserFiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A recording as it fills: what it has cost, the hit rate, and each miss with its cause. */
final class RecordingView extends VBox {
    private static final String CALLS = "Calls";
    private static final String LINES = "Lines to paste";

    private final Region light = Ui.styled(new Region(), "recording-light");
    private final Label route = Ui.id("recorder-route", Ui.label("", "muted small"));
    private final Label headline = Ui.id("recorder-headline", Ui.wrapped("", "headline"));
    private final Stat cost = Ui.id("recorder-cost", new Stat());
    private final Stat hitRate = new Stat();
    private final Stat lost = new Stat();
    private final WarningRow warnings;
    private final ChartView curve;
    private final TableCard calls;
    private final MissDetail detail = Ui.id("recorder-miss", new MissDetail());
    private final Label noMiss = Ui.wrapped("", "muted");
    private final Button latest = Ui.styled(Ui.button("Back to the latest miss", () -> pick(null)), "small");
    private final PasteLines lines;
    private final Segmented<String> switcher;
    private final Button stop;
    private final Button again;
    private final Button diagnose;
    private Recording shown = Recording.EMPTY;
    private @Nullable WatchedCall picked;
    private boolean running;

    RecordingView(Session session, RecorderModel model, Consumer<RecorderSetup> openLog, Runnable back) {
        warnings = Ui.id("recorder-warnings", new WarningRow(session));
        curve = Ui.id("recorder-curve", new ChartView(session));
        calls = Ui.id("recorder-calls", new TableCard(session, "Waiting for the first call."))
                .onPick(row -> pick(shown.latest().get(row)));
        lines = Ui.id("recorder-lines", new PasteLines(session));
        stop = Ui.id("recorder-stop", Ui.button("Stop", Feather.SQUARE, model::stop));
        again = Ui.id("recorder-again", Ui.button("Record again…", model::forget));
        diagnose = Ui.id(
                "recorder-open",
                Ui.primary(
                        "Open the log",
                        () -> model.state().get().ifPresent(state -> {
                            model.forget();
                            openLog.accept(state.setup());
                        })));
        diagnose.setTooltip(new Tooltip("The whole diagnosis, and what the fixes would save"));

        Node figures = Ui.row("card banner recorder-figures", cost, hitRate, lost);
        VBox miss = Ui.column("card padded recorder-miss", noMiss, detail, latest);
        detail.getStyleClass().removeAll("card", "padded");
        ScrollPane explained = Ui.styled(Ui.scroll(miss), "recorder-scroll");
        explained.setFitToHeight(true);
        Region middle = Ui.styled(Ui.grid(2, List.of(curve, explained)), "recorder-middle");
        List<Map.Entry<String, ? extends Node>> views = List.of(
                Map.entry(LINES, Ui.styled(Ui.scroll(lines), "recorder-scroll")),
                Map.entry(CALLS, Ui.column("", figures, middle, Ui.grow(calls))));
        switcher = Ui.id("recorder-views", Segmented.ofViews(views));
        getStyleClass().addAll("stack", "pane");
        getChildren()
                .addAll(
                        Ui.row(
                                "card banner",
                                Ui.grow(new VBox(Ui.row("", light, route), headline)),
                                Ui.id("recorder-back", Ui.iconButton("Back to the logs", Feather.X, back))),
                        warnings,
                        Ui.row("", switcher, Ui.spacer(), stop, again, diagnose),
                        Ui.grow(new StackPane(
                                views.stream().map(Map.Entry::getValue).toArray(Node[]::new))));
        model.state().subscribe(state -> state.ifPresent(this::show));
    }

    private void show(RecorderModel.State state) {
        Recording recording = state.recording();
        if (state.running() && !running) {
            lines.show(state.setup().target(), state.address());
            switcher.choose(LINES);
            // The form that had the focus is gone.
            Platform.runLater(switcher.getButtons().get(0)::requestFocus);
            shown = Recording.EMPTY;
            picked = null;
        }
        if (shown.calls() == 0 && recording.calls() > 0) {
            switcher.choose(CALLS);
        }
        shown = recording;
        running = state.running();
        Ui.show(light, running);
        Ui.show(stop, running);
        Ui.show(again, !running);
        diagnose.setDisable(recording.total().calls() == 0);
        route.setText((running ? "Recording " : "Stopped: ") + state.address() + " → "
                + state.setup().target() + ", into "
                + UserFiles.name(state.setup().log())
                + switch (state.setup().kept()) {
                    case USAGE_ONLY -> " (usage only)";
                    case PROMPTS -> "";
                    case PROMPTS_AND_REPLIES -> " (with replies)";
                }
                + Optional.ofNullable(state.setup().trial())
                        .map(trial ->
                                ", trying the plan on " + NumberFormats.percent(trial.share()) + " of conversations")
                        .orElse(""));
        headline.setText(
                running && recording.calls() == 0
                        ? "Waiting for the first call."
                        : RecordingSection.headline(recording));
        Stream<String> pressing = Stream.of(
                        state.logProblem(),
                        running ? "" : "the recorder has stopped, so give your application its own base URL again")
                .filter(clause -> !clause.isEmpty())
                .map(RecordingSection::sentence);
        warnings.show(Stream.concat(pressing, RecordingSection.warnings(recording).stream())
                .toList());
        boolean answered = recording.total().calls() > 0;
        cost.show(answered ? RecordingSection.cost(recording) : "–", "cost so far, " + recording.basis());
        hitRate.show(
                answered ? NumberFormats.percent(recording.total().hitRate()) : "–",
                "hit rate ρ: prompt text read from the cache");
        lost.show(
                Table.Cell.of(Unit.DOLLARS, recording.avoidableDollars()).text(),
                "lost to avoidable misses, estimated");
        curve.show(RecordingSection.hitCurve(recording));
        calls.show(RecordingSection.calls(recording));
        pick(picked);
    }

    /** @param call null to follow the latest miss */
    private void pick(@Nullable WatchedCall call) {
        picked = call;
        WatchedCall explained = call != null ? call : shown.latestMiss().orElse(null);
        boolean answered = explained != null
                && (explained.miss() != null || explained.spend().calls() > 0);
        noMiss.setText(
                explained == null
                        ? "No call has missed the cache yet. The latest miss is explained here."
                        : "Call " + explained.number() + ", " + explained.trouble() + ".");
        Ui.show(noMiss, !answered);
        Ui.show(detail, answered);
        Ui.show(latest, call != null);
        if (explained != null && answered) {
            detail.show(explained.miss(), "Call " + explained.number());
        }
    }
}
