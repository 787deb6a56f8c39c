package dev.capc.gui.recorder;

import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.recorder.Client;
import dev.capc.recorder.RecorderSetup;
import dev.capc.recorder.log.Kept;
import dev.capc.recorder.relay.Target;
import dev.capc.recorder.trial.TrialSetup;
import dev.capc.report.recorder.RecordingSection;
import dev.capc.support.InputException;
import dev.capc.workspace.AppFolders;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Asks where calls go and where they are logged. */
final class SetupForm extends StackPane {
    private static final String OTHER = "Other";
    private static final List<Client> PROVIDERS = List.of(Client.ANTHROPIC, Client.OPENAI, Client.GEMINI);

    private final RecorderModel model;
    private final TrialFields trial;
    private final TextField address = field("recorder-to", "The provider's base URL", Client.ANTHROPIC.home());
    private final NumberField port = Ui.id("recorder-port", NumberField.whole("Port", this::setPort));
    private final TextField log = field(
            "recorder-log",
            "The log",
            recordings()
                    .resolve("calls-" + LocalDate.now(ZoneId.systemDefault()) + ".jsonl")
                    .toString());
    private final CheckBox usageOnly =
            Ui.id("recorder-usage-only", new CheckBox("Keep usage only, and no prompt text"));
    private final CheckBox withReplies =
            Ui.id("recorder-with-replies", new CheckBox("Keep replies too, as evidence for a shorter prompt"));
    private final Label problem = Ui.id("recorder-problem", Ui.wrapped("", "field-error"));
    private final Button start = Ui.id("recorder-start", Ui.primary("Start recording", this::start));
    private int chosenPort = RecorderSetup.USUAL_PORT;

    SetupForm(Session session, RecorderModel model, TrialFields trial, Runnable back) {
        this.model = model;
        this.trial = trial;
        Segmented<String> provider = Ui.id(
                "recorder-provider",
                new Segmented<>(
                        Stream.concat(PROVIDERS.stream().map(Client::label), Stream.of(OTHER))
                                .toList(),
                        name -> name,
                        this::chooseProvider));
        address.setPromptText("The base URL that your application uses now");
        address.textProperty()
                .subscribe(text -> provider.show(PROVIDERS.stream()
                        .filter(client -> client.home().equals(text))
                        .map(Client::label)
                        .findFirst()
                        .orElse(OTHER)));
        port.show(chosenPort);
        Button choose = Ui.id(
                "recorder-choose",
                Ui.button(
                        "Choose…",
                        () -> session.picker()
                                .appendTo("calls.jsonl")
                                .ifPresent(file -> log.setText(file.toString()))));
        Stream.of(address, log).forEach(field -> field.setOnAction(event -> start.fire()));
        Ui.show(problem, false);
        Label stored = Ui.wrapped(Kept.WHAT_REPLIES_STORE, "small");
        withReplies.selectedProperty().subscribe(on -> Ui.show(stored, on));
        withReplies.setOnAction(event -> usageOnly.setSelected(false));
        usageOnly.setOnAction(event -> withReplies.setSelected(false));
        Label title = Ui.label("", "empty-title");
        Label purpose = Ui.wrapped("", "muted");
        trial.trial().subscribe((before, now) -> {
            if (now.isPresent() && !before.map(TrialSetup::plan).equals(now.map(TrialSetup::plan))) {
                // Each trial gets a log of its own, or its arms would be mixed with an earlier plan's.
                if (log.getText().startsWith(recordings().toString())) {
                    log.setText(recordings()
                            .resolve("trial-" + TrialFields.now() + ".jsonl")
                            .toString());
                }
                PROVIDERS.stream()
                        .filter(client ->
                                client.label().equals(now.get().provider().label())
                                        && PROVIDERS.stream()
                                                .anyMatch(usual -> usual.home().equals(address.getText())))
                        .findFirst()
                        .ifPresent(client -> address.setText(client.home()));
            }
        });
        trial.trial().subscribe(now -> {
            title.setText(now.isEmpty() ? "Record your application's calls" : "Try the plan on your application");
            purpose.setText(
                    "Change one setting, the SDK's base URL. "
                            + (now.isEmpty()
                                    ? "Each call then passes through this computer unchanged, and you see what it cost and why it missed the cache."
                                    : "The plan is applied to calls as they pass. If the provider refuses one, the original is sent."));
            start.setText(now.isEmpty() ? "Start recording" : "Start the trial");
        });
        VBox form = Ui.column(
                "card recorder-form",
                title,
                purpose,
                captioned("Provider", provider),
                captioned("Pass calls to", Ui.grow(address)),
                captioned("Port", port),
                captioned("Add to log", Ui.grow(log), choose),
                captioned("", usageOnly),
                captioned("", withReplies),
                stored,
                trial,
                problem,
                Ui.wrapped(
                        "Only programs on this computer can connect. Keys are passed on and never kept, and only you can read the log. Bedrock can be recorded with an API key, but not with signed calls.",
                        "muted small"),
                Ui.row("", Ui.spacer(), Ui.id("recorder-cancel", Ui.button("Cancel", back)), start));
        form.setMaxHeight(USE_PREF_SIZE);
        visibleProperty().subscribe(shown -> {
            if (shown) {
                Platform.runLater(start::requestFocus);
            }
        });
        getChildren().add(form);
    }

    static Path recordings() {
        return AppFolders.config().resolve("recordings");
    }

    private static TextField field(String id, String name, String text) {
        return Ui.id(id, Ui.named(new TextField(text), name));
    }

    private static Node captioned(String caption, Node... controls) {
        HBox row = Ui.row("", Ui.width(88, Ui.label(caption, "")));
        row.getChildren().addAll(controls);
        return row;
    }

    private void setPort(int value) {
        chosenPort = value;
    }

    private void chooseProvider(String name) {
        address.setText(PROVIDERS.stream()
                .filter(client -> client.label().equals(name))
                .map(Client::home)
                .findFirst()
                .orElse(""));
        if (name.equals(OTHER)) {
            address.requestFocus();
        }
    }

    private void start() {
        try {
            port.requireValid();
            if (log.getText().isBlank()) {
                throw new InputException("the log needs a file name");
            }
            RecorderSetup setup = new RecorderSetup(
                    Target.of(address.getText()),
                    chosenPort,
                    Path.of(log.getText().strip()).toAbsolutePath(),
                    Kept.of(usageOnly.isSelected(), withReplies.isSelected()),
                    trial.requireValid());
            start.setDisable(true);
            model.start(setup, this::finished);
        } catch (InputException e) {
            finished(e.getMessage());
        } catch (InvalidPathException e) {
            finished("the log's name is not a file name");
        }
    }

    /** @param failure empty when the recorder has started */
    private void finished(String failure) {
        start.setDisable(false);
        problem.setText(RecordingSection.sentence(failure));
        Ui.show(problem, !failure.isEmpty());
    }
}
