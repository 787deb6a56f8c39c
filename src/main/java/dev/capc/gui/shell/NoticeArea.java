package dev.capc.gui.shell;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Notices;
import dev.capc.gui.state.Session;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows the session's notices over the bottom of the window. */
final class NoticeArea extends VBox {
    NoticeArea(Session session) {
        getStyleClass().addAll("stack", "notices");
        setPickOnBounds(false);
        ObservableList<Notices.Notice> notices = session.notices().shown();
        notices.subscribe(() -> getChildren()
                .setAll(notices.stream()
                        .map(notice -> row(notice, () -> notices.remove(notice)))
                        .toList()));
    }

    private static Node row(Notices.Notice notice, Runnable dismiss) {
        HBox row = Ui.row(
                notice.problem() ? "notice problem" : "notice",
                new FontIcon(notice.problem() ? Feather.ALERT_TRIANGLE : Feather.CHECK_CIRCLE),
                Ui.grow(Ui.wrapped(notice.message(), "")));
        Notices.Offer offer = notice.offer();
        if (offer != null) {
            row.getChildren().add(Ui.primary(offer.label(), () -> {
                dismiss.run();
                offer.action().run();
            }));
        }
        row.getChildren().add(Ui.iconButton("Dismiss", Feather.X, dismiss));
        return row;
    }
}
