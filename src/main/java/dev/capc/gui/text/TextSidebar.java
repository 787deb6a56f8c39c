package dev.capc.gui.text;

import dev.capc.analysis.Outcome;
import dev.capc.analysis.PreparedDocument;
import dev.capc.analysis.QualityBasis;
import dev.capc.cost.Strategy;
import dev.capc.gui.controls.Stat;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.cost.DocumentActions;
import dev.capc.gui.state.Session;
import dev.capc.report.cost.CostTables;
import dev.capc.text.NumberFormats;
import dev.capc.text.segment.Document;
import java.util.List;
import java.util.function.IntConsumer;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Beside the text: how many answers survive, and which questions do not. */
final class TextSidebar extends VBox {
    private final Stat kept = new Stat();
    private final Label condition = Ui.id("quality-condition", Ui.wrapped("", "warning-text"));
    private final Label basis = Ui.wrapped("", "muted small");
    private final Label heading = Ui.label("", "card-title");
    private final ListView<PreparedDocument.LostQuestion> lost =
            Ui.id("lost-questions", Ui.named(new ListView<>(), "Lost questions"));
    private final Button remove;
    private final Button export;
    private @Nullable Document document;
    private String label = "";

    /** @param reveal goes to a character of the text */
    TextSidebar(Session session, DocumentActions actions, IntConsumer reveal) {
        remove = Ui.iconButton(
                "Remove the questions",
                Feather.TRASH_2,
                () -> session.edit(workspace -> workspace.editDocuments(
                        documents -> documents.editCurrent(setup -> setup.withQuestions("", List.of())))));
        export = Ui.iconButton(
                "Export the lost questions as CSV",
                Feather.DOWNLOAD,
                () -> session.export("Lost questions.csv", CostTables.lost(label, List.copyOf(lost.getItems()))::csv));
        lost.getStyleClass().add("questions");
        lost.setPrefHeight(100);
        lost.setCellFactory(list -> new QuestionCell());
        lost.setPlaceholder(new Pane());
        lost.getSelectionModel().selectedItemProperty().addListener((property, before, question) -> {
            if (question != null && document != null && lost.isFocused()) {
                reveal.accept(document.segments().get(question.segment()).start());
            }
        });
        getStyleClass().addAll("stack", "card", "padded");
        getChildren()
                .addAll(
                        kept,
                        condition,
                        basis,
                        Ui.row("tight", Ui.grow(heading), export),
                        Ui.grow(lost),
                        Ui.row("tight", Ui.button("Open questions…", actions::chooseQuestions), Ui.spacer(), remove));
    }

    void show(PreparedDocument prepared, CostModel.Shown shown, List<PreparedDocument.LostQuestion> questions) {
        document = prepared.document();
        Outcome outcome = shown.point().get(shown.strategy());
        label = outcome.label();
        Double quality = outcome.quality();
        int asked = prepared.setup().questions().size();
        kept.show(
                quality == null ? "Not known" : NumberFormats.percent(quality),
                prepared.qualityBasis() == QualityBasis.PROBES ? "of answers kept, estimated" : "of answers kept");
        basis.setText(prepared.qualityBasis().explanation()
                + (asked == 0 ? " Open your own questions for a firmer figure, and to see which are lost." : ""));
        Double alone = shown.point().get(Strategy.CAPC).quality();
        Ui.show(condition, shown.strategy().searches() && alone != null && !alone.equals(quality));
        condition.setText(
                alone == null
                        ? ""
                        : "This needs a search for each question in your own code. Without one, "
                                + NumberFormats.percent(alone) + " are kept.");
        heading.setText(asked == 0 ? "" : questions.size() + " of " + asked + " questions lost");
        Ui.show(remove, asked > 0);
        Ui.show(export, asked > 0);
        if (!lost.getItems().equals(questions)) {
            lost.getItems().setAll(questions);
        }
    }

    private static final class QuestionCell extends ListCell<PreparedDocument.LostQuestion> {
        QuestionCell() {
            setWrapText(true);
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(PreparedDocument.@Nullable LostQuestion lost, boolean empty) {
            super.updateItem(lost, empty);
            setText(
                    empty || lost == null
                            ? null
                            : NumberFormats.excerpt(lost.question().question(), 200)
                                    + (lost.score() > 0
                                            ? " (" + NumberFormats.percent(lost.score()) + " of its evidence kept)"
                                            : ""));
        }
    }
}
