package dev.capc.gui.text;

import dev.capc.document.review.TypedQuestions;
import dev.capc.gui.controls.Ui;
import dev.capc.quality.Question;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;

/**
 * Takes typed or pasted questions, and for each the passage that the user selects as its answer. It suggests none: answers
 * that our own search had found would flatter the lookup's score.
 */
final class QuestionComposer extends VBox {
    private final TextModel text;
    private final TextArea typed = Ui.id("typed-questions", Ui.named(new TextArea(), "New questions, one to a line"));
    private final Label step = Ui.id("answer-step", Ui.wrapped("", "small"));
    private final Button add = Ui.id("add-question", Ui.primary("", this::add));

    QuestionComposer(TextModel text) {
        this.text = text;
        typed.setPromptText("Type or paste your users' questions, one to a line");
        typed.setWrapText(true);
        typed.setPrefRowCount(3);
        typed.setMinHeight(USE_PREF_SIZE);
        typed.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.TAB && !event.isShiftDown()) {
                text.view().requestFocus();
                event.consume();
            }
        });
        // What is typed belongs to the document, and is saved with it.
        text.session().watch(workspace -> {
            if (!workspace.documents().typed().equals(typed.getText())) {
                typed.setText(workspace.documents().typed());
            }
        });
        typed.textProperty().subscribe(now -> {
            text.session()
                    .adjust(
                            "typed questions",
                            workspace -> workspace.editDocuments(documents -> documents.withTyped(now)));
            showStep();
        });
        text.onSelection(this::showStep);
        text.view().addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.A && !event.isShortcutDown() && isVisible()) {
                add.fire();
            }
        });
        add.setMaxWidth(Double.MAX_VALUE);
        getStyleClass().add("fields");
        getChildren().addAll(typed, step, add);
    }

    @Override
    public void requestFocus() {
        typed.requestFocus();
    }

    private void showStep() {
        TypedQuestions questions = TypedQuestions.parse(typed.getText());
        int answered = questions.answered().size();
        add.setText(answered > 0 ? "Add " + NumberFormats.count(answered, "question") : "The selection answers it (A)");
        add.setDisable(answered == 0
                && (questions.waiting().isEmpty() || text.selection().isEmpty()));
        step.setText(
                answered > 0
                        ? "The second column is taken as the answer."
                        : questions.waiting().stream()
                                .findFirst()
                                .map(next -> "Click the passage that answers “" + NumberFormats.excerpt(next, 70)
                                        + "” Shift-click takes in more.")
                                .orElse("Then click the passage that answers each."));
    }

    private void add() {
        TypedQuestions questions = TypedQuestions.parse(typed.getText());
        List<String> waiting = new ArrayList<>(questions.waiting());
        List<Question> added = questions.answered().isEmpty()
                ? List.of(text.selection().orElseThrow().answering(waiting.remove(0)))
                : questions.answered();
        text.edit(
                setup -> TypedQuestions.adding(setup, added),
                documents -> documents.withTyped(String.join("\n", waiting)));
        // Or a second press would give the next question the same answer.
        text.view().selected().set(-1);
    }
}
