package dev.capc.gui.shell;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.SplitMenuButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Everything that is open, and the one way to open more. */
final class SourcesSidebar extends VBox {
    private final Session session;
    private final List<WorkPane> panes;
    private final VBox list = Ui.id("sources", Ui.styled(new VBox(), "source-list"));
    private List<Entry> entries = List.of();
    private List<WorkPane.Source> sources = List.of();

    /** What a source looks like; the list is rebuilt only when this changes. */
    private record Entry(String name, String detail, Ikon icon, boolean current) {}

    SourcesSidebar(Session session, List<WorkPane> panes, OpenActions actions) {
        this.session = session;
        this.panes = panes;
        SplitMenuButton open =
                Ui.id("open-menu", new SplitMenuButton(actions.others().toArray(MenuItem[]::new)));
        open.setText("Open…");
        open.setGraphic(new FontIcon(Feather.PLUS));
        open.setOnAction(event -> actions.chooseFiles());
        open.setMaxWidth(Double.MAX_VALUE);
        Ui.tip(open, "A document, questions, a log, a graph, results or a workspace. Its kind is detected.");
        getStyleClass().addAll("sources", "stack");
        getChildren()
                .addAll(
                        open,
                        Ui.grow(Ui.scroll(list)),
                        Ui.wrapped(
                                "Drop files anywhere. Nothing leaves this computer unless you measure or record.",
                                "muted small"));
        session.watch(workspace -> update());
        session.pane().subscribe((before, now) -> update());
    }

    private void update() {
        List<WorkPane.Source> all = new ArrayList<>();
        WorkPane.Source marked = null;
        for (WorkPane pane : panes) {
            List<WorkPane.Source> own = pane.sources(session.workspace());
            all.addAll(own);
            // The current document, of the first pane, is marked unless the pane in front has a source of its own.
            if (pane.equals(panes.get(0)) || pane.id().equals(session.pane().get())) {
                marked = own.stream()
                        .filter(WorkPane.Source::current)
                        .findFirst()
                        .orElse(marked);
            }
        }
        sources = all;
        List<Entry> now = new ArrayList<>();
        for (WorkPane.Source source : all) {
            now.add(new Entry(source.name(), source.detail(), source.icon(), source.equals(marked)));
        }
        if (!now.equals(entries)) {
            entries = now;
            int focused = IntStream.range(0, list.getChildren().size())
                    .filter(i -> list.getChildren().get(i).isFocusWithin())
                    .findFirst()
                    .orElse(-1);
            list.getChildren()
                    .setAll(IntStream.range(0, now.size()).mapToObj(this::row).toList());
            if (focused >= 0 && !now.isEmpty()) {
                list.getChildren()
                        .get(Math.min(focused, now.size() - 1))
                        .lookup(".source")
                        .requestFocus();
            }
        }
    }

    private Node row(int index) {
        Entry entry = entries.get(index);
        Button select = Ui.styled(
                Ui.grow(Ui.button("", () -> sources.get(index).select().run())), "source");
        Label name = new Label(entry.name, new FontIcon(entry.icon));
        name.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        select.setGraphic(new VBox(name, Ui.label(entry.detail, "muted small")));
        Ui.tip(select, entry.name);
        HBox row = Ui.row(
                "source-row",
                Ui.named(select, entry.name + ", " + entry.detail),
                Ui.iconButton(
                        "Close " + entry.name,
                        Feather.X,
                        () -> sources.get(index).close().run()));
        row.pseudoClassStateChanged(PseudoClass.getPseudoClass("current"), entry.current);
        return row;
    }
}
