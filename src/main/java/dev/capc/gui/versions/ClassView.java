package dev.capc.gui.versions;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.passage.PassageView;
import dev.capc.gui.passage.Passages;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.versions.SegmentStory;
import dev.capc.report.versions.VersionsSection;
import dev.capc.support.NumberFormats;
import dev.capc.versions.MatchMode;
import dev.capc.versions.Stability;
import dev.capc.versions.Version;
import dev.capc.versions.classify.Classification;
import dev.capc.versions.history.Edit;
import dev.capc.versions.history.History;
import dev.capc.versions.plan.VersionsAnalysis;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** One version's text coloured by class, with a scrubber, and the story of the selected segment. */
final class ClassView extends VBox {
    private static final Map<Stability, PassageView.Look> LOOKS = Arrays.stream(Stability.values())
            .collect(Collectors.toMap(
                    stability -> stability,
                    stability -> new PassageView.Look(style(stability), VersionsSection.ink(stability))));

    private final VersionsModel model;
    private final Slider scrubber = Ui.id("scrubber", Ui.named(new Slider(1, 3, 3), "Version"));
    private final Label versionName = Ui.id("version-name", Ui.label("", "strong"));
    private final PassageView text;
    private final Map<Stability, Label> keys = new EnumMap<>(Stability.class);
    private final ChangeStepper stepper = new ChangeStepper(this::goTo);
    private final Label paperNote = Ui.id("paper-note", Ui.wrapped("", "warning-text"));
    private final Job<Request, Coloured> job;
    private final Job<Selected, SegmentStory> detailJob;
    private @Nullable History history;
    private @Nullable Edit wanted;

    private record Request(VersionsAnalysis analysis, int version) {}

    /** @param paperNote empty in Aligned mode */
    private record Coloured(
            Request request, List<Classification.Classified> segments, Passages passages, String paperNote) {}

    private record Selected(VersionsAnalysis analysis, int version, int index) {}

    ClassView(Session session, VersionsModel model) {
        this.model = model;
        text = Ui.id("version-text", new PassageView(session, "The prompt, by class. Arrow keys select a segment"));
        job = new Job<>(session.tasks(), "Colouring", (request, progress) -> colour(request));
        detailJob = new Job<>(
                session.tasks(),
                "Comparing",
                (selected, progress) -> SegmentStory.of(
                        selected.analysis.classes().detail(selected.version, selected.index),
                        selected.analysis.setup()));
        SegmentDetail detail = new SegmentDetail(stepper);
        versionName.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        Ui.show(paperNote, false);
        scrubber.setBlockIncrement(1);
        scrubber.getStyleClass().add("small");
        scrubber.valueProperty().subscribe((before, now) -> request());
        HBox legend = Ui.row("");
        for (Stability stability : Stability.values()) {
            keys.put(stability, Ui.id(style(stability) + "-share", Ui.label("", "key " + style(stability))));
        }
        legend.getChildren().addAll(keys.values());
        getStyleClass().add("stack");
        getChildren()
                .addAll(
                        Ui.row("", Ui.width(250, versionName), Ui.grow(scrubber)),
                        paperNote,
                        Ui.grow(Ui.row("fill", Ui.grow(text), Ui.width(270, detail))),
                        legend);
        model.job().onResult(analysis -> {
            stepper.show(analysis.changes());
            if (!analysis.history().equals(history)) {
                history = analysis.history();
                scrubber.setMax(history.size());
                scrubber.setValue(history.size());
                stepper.go(0);
            }
            request();
        });
        job.onResult(this::show);
        text.selected().subscribe(selected -> describe());
        detailJob.value().subscribe(detail::show);
    }

    /** Shows the version in which an edit was made, with its segment selected. */
    void goTo(Edit edit) {
        wanted = edit;
        scrubber.setValue(edit.version() + 1);
        job.result()
                .filter(shown -> shown.request.version == edit.version()
                        && shown.request.analysis.history().equals(history))
                .ifPresent(this::show);
    }

    private static String style(Stability stability) {
        return stability.name().toLowerCase(Locale.ROOT);
    }

    private void request() {
        model.job()
                .result()
                .ifPresent(analysis -> job.follow(new Request(
                        analysis, (int) Math.min(analysis.history().size(), Math.round(scrubber.getValue())) - 1)));
    }

    private static Coloured colour(Request request) {
        Classification classes = request.analysis.classes();
        List<Classification.Classified> segments = classes.segments(request.version);
        String rule = "Cache boundary: " + NumberFormats.count(classes.prefixTokens(segments))
                + " tokens come before the first DYNAMIC segment";
        int prefix = Classification.prefixLength(segments);
        return new Coloured(
                request,
                segments,
                new Passages(
                        request.analysis.history().document(request.version),
                        Map.of(prefix, prefix == segments.size() ? "Cache boundary: nothing is DYNAMIC" : rule)),
                request.analysis.setup().mode() == MatchMode.PAPER
                        ? SegmentStory.onPaperMode(request.analysis, request.version)
                        : "");
    }

    private void show(Coloured shown) {
        List<Version> versions = shown.request.analysis.history().versions();
        versionName.setText("Version " + (shown.request.version + 1) + " of " + versions.size() + ": "
                + versions.get(shown.request.version).name());
        text.show(
                shown.passages,
                segment -> Objects.requireNonNull(
                        LOOKS.get(shown.segments.get(segment).stability())));
        keys.forEach((stability, key) -> key.setText(
                stability + " " + NumberFormats.percent(Classification.tokenShare(shown.segments, stability)) + ": "
                        + SegmentStory.meaning(stability)));
        paperNote.setText(shown.paperNote);
        Ui.show(paperNote, !shown.paperNote.isEmpty());
        if (wanted != null
                && wanted.version() == shown.request.version
                && shown.request.analysis.history().equals(history)) {
            reveal(shown, wanted.index());
            wanted = null;
        }
        describe();
    }

    private void reveal(Coloured shown, int segment) {
        text.reveal(shown.passages
                .document()
                .segments()
                .get(Math.min(segment, shown.segments.size() - 1))
                .start());
    }

    private void describe() {
        int index = text.selected().get();
        Optional<Coloured> holding = job.result().filter(shown -> index >= 0 && index < shown.segments.size());
        holding.ifPresentOrElse(
                shown -> stepper.selected(
                        shown.request.version, index, shown.segments.get(index).line()),
                () -> stepper.selected(-1, -1, -1));
        detailJob.request(holding.map(shown -> new Selected(shown.request.analysis, shown.request.version, index))
                .orElse(null));
    }
}
