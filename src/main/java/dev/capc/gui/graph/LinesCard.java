package dev.capc.gui.graph;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import java.util.List;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Fixed-width text on a card, to read, copy or save. Only the lines in sight are laid out, so it may be long. */
final class LinesCard extends VBox {
    private final Label title = Ui.label("", "card-title");
    private final ListView<String> lines = Ui.styled(new ListView<>(), "graph-lines");
    private String text = "";

    /** @param extras controls for the header */
    LinesCard(Session session, String fileName, Node... extras) {
        title.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        lines.setPrefSize(200, 120);
        lines.setFixedCellSize(17);
        lines.setAccessibleText(fileName);
        HBox header = Ui.row("graph-header", Ui.grow(title));
        header.getChildren().addAll(extras);
        header.getChildren()
                .addAll(
                        Ui.iconButton("Copy " + fileName, Feather.COPY, () -> session.copy("the text", present())),
                        Ui.iconButton(
                                "Save " + fileName + "…", Feather.DOWNLOAD, () -> session.export(fileName, present())));
        getStyleClass().addAll("card", "graph-card");
        getChildren().addAll(header, Ui.grow(lines));
        setMinSize(0, 0);
    }

    private Supplier<String> present() {
        String now = text;
        return () -> now;
    }

    /** @param exported what copying and saving give */
    void show(String heading, String shown, String exported) {
        text = exported;
        title.setText(heading);
        lines.setAccessibleText(heading);
        List<String> next = shown.replace("\t", "    ").lines().toList();
        if (!next.equals(lines.getItems())) {
            lines.getItems().setAll(next);
            lines.scrollTo(0);
        }
    }
}
