package dev.capc.gui.recorder;

import dev.capc.advice.Plan;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.recorder.trial.TrialSetup;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.FileReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The recorder's place in a pane: it stands in for the pane's own view while it is open. Nothing is built until then. */
public final class RecorderPanel {
    private final Session session;
    private final Consumer<List<Path>> openLogs;
    private final BooleanProperty open = new SimpleBooleanProperty();

    private final ObjectProperty<Optional<Plan>> offered = new SimpleObjectProperty<>(Optional.empty());
    private Optional<String> recordingOn = Optional.empty();

    public RecorderPanel(Session session, Consumer<List<Path>> openLogs) {
        this.session = session;
        this.openLogs = openLogs;
    }

    /** The address of the recording that is under way, if there is one. */
    public Optional<String> recordingOn() {
        return recordingOn;
    }

    public void open() {
        open.set(true);
    }

    public void tryOut(Plan plan) {
        if (recordingOn.isPresent()) {
            session.notices().info("Stop this recording first, and then try the plan.");
        } else {
            offered.set(Optional.of(plan));
        }
        open();
    }

    /** Shows the pane's own view again. A recording goes on, and a bar says so. */
    public void close() {
        open.set(false);
    }

    public <T extends Region> Node around(T view) {
        VBox frame = new VBox(Ui.grow(view));
        open.subscribe(shown -> {
            if (shown && frame.getChildren().size() == 1) {
                build(frame);
            }
            Ui.show(view, !shown);
        });
        return frame;
    }

    private void build(VBox frame) {
        RecorderModel model = new RecorderModel(session);
        TrialFields trial = new TrialFields(session);
        SetupForm form = new SetupForm(session, model, trial, this::close);
        offered.subscribe(plan -> plan.ifPresent(found -> {
            model.forget();
            trial.offer(found);
            offered.set(Optional.empty());
        }));
        RecordingView live = new RecordingView(
                session,
                model,
                setup -> {
                    close();
                    TrialSetup tried = setup.trial();
                    if (tried != null) {
                        session.edit(workspace -> workspace.editTraffic(traffic ->
                                traffic.comparing(traffic.earlier(), FileReference.to(Path.of(tried.file())))));
                    }
                    openLogs.accept(List.of(setup.log()));
                },
                this::close);
        Label status = Ui.id("recorder-bar", Ui.label("", ""));
        Node bar = Ui.row(
                "card banner",
                Ui.styled(new Region(), "recording-light"),
                Ui.grow(status),
                Ui.id("recorder-show", Ui.styled(Ui.button("Show", this::open), "small")));
        VBox.setMargin(bar, new Insets(10, 10, 0, 10));
        Runnable arrange = () -> {
            Optional<RecorderModel.State> state = model.state().get();
            recordingOn = state.filter(RecorderModel.State::running).map(RecorderModel.State::address);
            Ui.show(form, open.get() && state.isEmpty());
            Ui.show(live, open.get() && state.isPresent());
            Ui.show(bar, !open.get() && recordingOn.isPresent());
            state.ifPresent(now -> status.setText("Recording on " + now.address() + ": "
                    + NumberFormats.count(now.recording().calls(), "call") + " so far."));
        };
        model.state().subscribe(state -> arrange.run());
        open.subscribe(shown -> arrange.run());
        frame.getChildren().addAll(0, List.of(bar, Ui.grow(form), Ui.grow(live)));
        Theme.addStyles(frame, RecorderPanel.class, "recorder.css");
    }
}
