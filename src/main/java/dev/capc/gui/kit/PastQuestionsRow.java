package dev.capc.gui.kit;

import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.kit.PastQuestionFile;
import dev.capc.quality.PastQuestions;
import dev.capc.support.NumberFormats;
import dev.capc.text.SourceText;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Opens or removes the past questions that the current document's ranking learns from, and says what came of it. */
public final class PastQuestionsRow extends VBox {
    private final Label lesson = Ui.id("lesson", Ui.wrapped("", "muted small"));
    private final Button forget;

    public PastQuestionsRow(Session session) {
        Button learn = Ui.id("learn-from", Ui.button("Learn from past questions…", () -> choose(session)));
        learn.setTooltip(
                new Tooltip(
                        "Puts what people ask about into the prefix. Takes a questions file, a question a line, or a traffic log."));
        forget = Ui.id(
                "forget-past",
                Ui.iconButton("Forget the past questions", Feather.TRASH_2, () -> attach(session, PastQuestions.NONE)));
        getStyleClass().addAll("stack", "tight");
        getChildren().addAll(Ui.row("tight", learn, Ui.spacer(), forget), lesson);
        Ui.show(forget, false);
        Ui.show(lesson, false);
    }

    public void show(PreparedDocument document) {
        lesson.setText(String.join(" ", document.learningNotes()));
        Ui.show(lesson, !lesson.getText().isEmpty());
        Ui.show(forget, !document.setup().past().isEmpty());
    }

    /** Asks for a file, and ranks the current document by it. */
    public static void choose(Session session) {
        SourceText source = session.workspace()
                .documents()
                .current()
                .map(DocumentSetup::source)
                .orElse(null);
        if (source == null) {
            session.notices().problem("Open the document that the past questions are about first.");
            return;
        }
        List<String> notes = new CopyOnWriteArrayList<>();
        session.picker()
                .open("Open past questions, or a traffic log")
                .ifPresent(file -> session.tasks()
                        .run(
                                "Reading past questions",
                                progress -> PastQuestionFile.read(file, progress, notes::add),
                                past -> {
                                    if (session.workspace()
                                            .documents()
                                            .current()
                                            .map(DocumentSetup::source)
                                            .equals(Optional.of(source))) {
                                        attach(session, past);
                                        session.notices()
                                                .info("Read "
                                                        + NumberFormats.count(
                                                                past.questions().size(), "past question")
                                                        + ". The Text pane says what was learned.");
                                    } else {
                                        notes.add(
                                                past.name() + " was not used, since another document is now in front.");
                                    }
                                    notes.forEach(session.notices()::problem);
                                }));
    }

    private static void attach(Session session, PastQuestions past) {
        session.edit(workspace ->
                workspace.editDocuments(documents -> documents.editCurrent(setup -> setup.withPast(past))));
    }
}
