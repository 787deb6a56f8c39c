package dev.capc.gui.traffic;

import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.gui.versions.VersionsPane;
import dev.capc.replay.PromptGroup;
import dev.capc.replay.Replay;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.LoggedDocument;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.load.LoggedVersions;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.scene.control.TextArea;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The prompts that a log's calls share, and the ways from one of them to the other panes. */
final class PromptsView extends VBox {
    private static final int SHOWN_CHARACTERS = 4000;

    private final Session session;
    private final TrafficModel model;
    private final TableCard table;
    private final TextArea text = Ui.id("prompt-text", Ui.named(new TextArea(), "The prompt's text"));
    private final Job<PromptGroup, String> preview;

    PromptsView(Session session, TrafficModel model) {
        this.session = session;
        this.model = model;
        preview =
                new Job<>(session.tasks(), "Reading the prompt", (group, progress) -> group.preview(SHOWN_CHARACTERS));
        preview.value().subscribe(now -> text.setText(Objects.requireNonNullElse(now, "")));
        table = Ui.id(
                "prompts-table",
                new TableCard(
                        session, "This log holds usage but no prompts. Record calls with their bodies to see them."));
        table.onPick(row -> preview.request(picked().orElse(null)));
        text.setEditable(false);
        text.setWrapText(true);
        text.setPrefRowCount(6);
        HBox actions = Ui.row(
                "",
                Ui.grow(Ui.label(
                        "Calls are grouped by their fixed text. A clock or a small edit makes no new prompt.",
                        "muted small")),
                Ui.id(
                        "traffic-to-versions",
                        Ui.rigid(Ui.button("Prompts to Versions", () -> withPicked(this::sendVersions)))),
                Ui.id(
                        "traffic-to-document",
                        Ui.rigid(Ui.primary("Open as a document", () -> withPicked(this::sendDocument)))));
        getStyleClass().add("stack");
        getChildren().addAll(Ui.grow(table), Ui.grow(text), actions);
        model.loaded.onResult(loaded -> {
            table.show(loaded.prompts());
            Ui.show(actions, loaded.replay().hasPrompts());
            Ui.show(text, loaded.replay().hasPrompts());
            preview.request(isVisible() ? picked().orElse(null) : null);
        });
        visibleProperty().subscribe(shown -> preview.request(shown ? picked().orElse(null) : null));
    }

    /** The busiest, until one is selected. */
    private Optional<PromptGroup> picked() {
        return model.loaded
                .result()
                .map(TrafficModel.Loaded::replay)
                .filter(Replay::hasPrompts)
                .flatMap(replay -> replay.prompts().all().stream()
                        .skip(Math.max(0, table.selectedRow()))
                        .findFirst());
    }

    private void withPicked(BiConsumer<Replay, PromptGroup> action) {
        model.loaded.result().ifPresent(loaded -> picked().ifPresent(group -> action.accept(loaded.replay(), group)));
    }

    private void sendDocument(Replay replay, PromptGroup group) {
        Workspace workspace = session.workspace();
        String log = replay.log().name();
        session.tasks()
                .run(
                        "Opening the prompt",
                        progress -> LoggedDocument.of(
                                        replay,
                                        group,
                                        group.requests(),
                                        workspace.scenario(),
                                        workspace.catalogue(),
                                        UserPrices.date())
                                .orElseThrow(() -> new InputException(log, "these calls share no fixed text to open")),
                        opened -> {
                            session.edit(now -> now.editScenario(old -> opened.scenario())
                                    .editDocuments(open -> open.with(opened.setup())));
                            session.pane().set(CostPane.ID);
                            opened.notes().forEach(session.notices()::problem);
                            session.notices()
                                    .info("Opened with " + (opened.timed() ? "its traffic and " : "")
                                            + NumberFormats.count(
                                                    opened.setup()
                                                            .past()
                                                            .questions()
                                                            .size(),
                                                    "question") + " from the log.");
                        });
    }

    private void sendVersions(Replay replay, PromptGroup group) {
        session.tasks().run("Collecting the prompt's versions", progress -> LoggedVersions.of(group), versions -> {
            VersionsSetup before = session.workspace().versions();
            VersionsSetup after =
                    LoggedVersions.addedTo(before, group.title(replay.log().name()), versions);
            if (after.included().isEmpty()) {
                session.notices()
                        .info(
                                versions.isEmpty()
                                        ? "These calls have no system prompt."
                                        : "The open history is full. Close it first.");
                return;
            }
            session.edit(now -> now.editVersions(open -> after));
            session.pane().set(VersionsPane.ID);
            if (after.versions().size() > after.included().size()) {
                session.notices().info("The versions that were open are still in the list, switched off.");
            }
            if (after.versions().size() == Limits.VERSIONS) {
                session.notices()
                        .info("Only the first "
                                + NumberFormats.count(after.included().size(), "version") + " fit.");
            }
        });
    }
}
