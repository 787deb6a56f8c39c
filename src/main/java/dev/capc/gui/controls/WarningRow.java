package dev.capc.gui.controls;

import dev.capc.gui.state.Session;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;

/** The first few warnings, and a button for the rest. With none it takes no room. */
public final class WarningRow extends HBox {
    private static final int SHOWN = 2;

    private final Label text = Ui.wrapped("", "warning-text");
    private final Button all;
    private List<String> warnings = List.of();

    public WarningRow(Session session) {
        all = Ui.styled(Ui.button("All warnings…", () -> list(session)), "small");
        getStyleClass().add("row");
        getChildren().addAll(Ui.grow(text), all);
        Ui.show(this, false);
    }

    public void show(List<String> now) {
        warnings = now;
        text.setText(String.join(" ", now.subList(0, Math.min(SHOWN, now.size()))));
        all.setText("All " + now.size() + " warnings…");
        Ui.show(all, now.size() > SHOWN);
        Ui.show(this, !now.isEmpty());
    }

    private void list(Session session) {
        Node[] lines =
                warnings.stream().map(line -> Ui.wrapped(line, "warning-text")).toArray(Node[]::new);
        Dialogs.create(session, "Warnings", Ui.column("form", lines), ButtonType.CLOSE)
                .show();
    }
}
