package dev.capc.gui.kit;

import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.read.QuestionSource;
import dev.capc.support.NumberFormats;
import dev.capc.text.SourceText;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** Says what the current document's ranking learned from past questions, and lets them be forgotten. */
public final class PastQuestionsRow extends HBox {
    private final Label lesson = Ui.id("lesson", Ui.wrapped("", "muted small"));

    public PastQuestionsRow(Session session) {
        getStyleClass().addAll("row", "tight");
        getChildren()
                .addAll(
                        Ui.grow(lesson),
                        Ui.id(
                                "forget-past",
                                Ui.iconButton(
                                        "Forget the past questions",
                                        Feather.TRASH_2,
                                        () -> attach(session, PastQuestions.NONE))));
    }

    public void show(PreparedDocument document) {
        lesson.setText(String.join(" ", document.learningNotes()));
        Ui.show(getChildren().get(1), !document.setup().past().isEmpty());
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
                                progress -> QuestionSource.read(file, progress, notes::add),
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
