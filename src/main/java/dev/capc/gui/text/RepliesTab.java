package dev.capc.gui.text;

import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.ReplyCount;
import dev.capc.document.review.ReplyReview;
import dev.capc.gui.controls.Ui;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.event.EventHandler;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Each reply beside the passage that it was found to rest on, to confirm or correct with a key. */
final class RepliesTab extends SideTab {
    private static final int EXCERPT = 150;
    private final TextModel text;
    private final Label heading = Ui.id("replies-heading", Ui.wrapped("", "card-title"));
    private final SideList<ReplyReview> list =
            new SideList<>("replies", "Replies, the least sure first", review -> "", review -> null);
    private final Button confirm = Ui.id("confirm-reply", Ui.primary("Confirm (C)", this::confirm));
    private final Button correct = Ui.id("correct-reply", Ui.button("Use selection (A)", this::correct));
    private @Nullable PreparedDocument shown;

    RepliesTab(TextModel text) {
        this.text = text;
        list.setCellFactory(view -> new ReplyCell());
        list.onChosen(review -> {
            review.filter(ReplyReview::isPlaced)
                    .ifPresent(placed -> text.reveal(placed.segments().get(0), placed.endOfFirstRun()));
            review.filter(unplaced -> !unplaced.isPlaced())
                    .ifPresent(unplaced -> text.view().selected().set(-1));
            showActions();
        });
        text.onSelection(this::showActions);
        EventHandler<KeyEvent> keys = event -> Optional.ofNullable(
                        Map.of(KeyCode.C, confirm, KeyCode.A, correct).get(event.getCode()))
                .filter(button -> isVisible() && !event.isShortcutDown())
                .ifPresent(Button::fire);
        addEventHandler(KeyEvent.KEY_PRESSED, keys);
        text.view().addEventHandler(KeyEvent.KEY_PRESSED, keys);
        getChildren()
                .addAll(
                        heading,
                        Ui.wrapped(
                                "Passages found from replies, the least sure first. Confirm each, or select the right one in the text.",
                                "muted small"),
                        Ui.grow(list),
                        Ui.row("tight", confirm, correct));
    }

    private static final class ReplyCell extends ListCell<ReplyReview> {
        private static final double WIDTH = 244;
        private final Label question = Ui.label("", "muted small");
        private final Label reply = Ui.wrapped("", "");
        private final Label passage = Ui.wrapped("", "small found-passage");
        private final VBox lines = Ui.column("reply", question, reply, passage);

        ReplyCell() {
            setPrefWidth(0);
            Ui.width(WIDTH, lines);
        }

        @Override
        protected void updateItem(@Nullable ReplyReview review, boolean empty) {
            super.updateItem(review, empty);
            setGraphic(empty || review == null ? null : lines);
            if (review != null) {
                question.setText(NumberFormats.excerpt(review.question().question(), EXCERPT));
                reply.setText(NumberFormats.excerpt(review.question().reply(), 3 * EXCERPT));
                passage.setText(
                        review.isPlaced()
                                ? NumberFormats.percent(review.sureness()) + " match: "
                                        + NumberFormats.excerpt(String.join(" ", review.passages()), EXCERPT)
                                : "No passage matches, so it is left out");
            }
        }

        /** A cell does not wrap a graphic by itself. */
        @Override
        protected double computePrefHeight(double width) {
            return getGraphic() == null
                    ? super.computePrefHeight(width)
                    : lines.prefHeight(WIDTH) + snappedTopInset() + snappedBottomInset();
        }
    }

    private void showActions() {
        confirm.setDisable(list.chosen().filter(ReplyReview::isPlaced).isEmpty());
        correct.setDisable(list.chosen().isEmpty() || text.selection().isEmpty());
    }

    private void confirm() {
        list.chosen().ifPresent(review -> settle(review::confirming));
    }

    private void correct() {
        list.chosen()
                .ifPresent(review ->
                        text.selection().ifPresent(right -> settle(setup -> review.correcting(setup, right))));
    }

    /** The next reply comes up at once, while the figures follow. */
    private void settle(UnaryOperator<DocumentSetup> change) {
        text.edit(change);
        list.getSelectionModel().selectNext();
        list.scrollTo(list.getSelectionModel().getSelectedIndex());
    }

    @Override
    void clear() {
        list.show(List.of());
        shown = null;
    }

    @Override
    void show(MarkedText marked) {
        if (shown != null && shown.meter().equals(marked.document().meter())) {
            return;
        }
        shown = marked.document();
        ReplyCount count = shown.meter().replies();
        heading.setText(NumberFormats.count(count.placed()) + " of " + NumberFormats.count(count.replies())
                + (count.replies() == 1 ? " reply" : " replies") + " placed");
        List<ReplyReview> reviews = ReplyReview.of(shown);
        int chosen = Math.max(0, list.chosen().map(reviews::indexOf).orElse(0));
        list.show(reviews);
        list.getSelectionModel().select(chosen);
        list.scrollTo(chosen);
    }
}
