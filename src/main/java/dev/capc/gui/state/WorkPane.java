package dev.capc.gui.state;

import dev.capc.workspace.Workspace;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.scene.Node;
import org.kordamp.ikonli.Ikon;

/** One tab of the window. Creating it must be cheap: its view is built only when it is first shown. */
public interface WorkPane {
    /** A line of the Sources list. */
    record Source(String name, String detail, Ikon icon, boolean current, Runnable select, Runnable close) {}

    PaneId id();

    Node createView();

    default List<Source> sources(Workspace workspace) {
        return List.of();
    }

    default Set<ScenarioPart> uses() {
        return EnumSet.allOf(ScenarioPart.class);
    }

    /** What quitting would cut short, as a question; empty when nothing would. */
    default Optional<String> beforeQuitting() {
        return Optional.empty();
    }

    /** Opens files of a kind that this pane shows. A failure must leave the workspace as it was. */
    default void open(List<Path> files) {}
}
