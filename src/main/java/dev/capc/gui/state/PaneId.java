package dev.capc.gui.state;

import dev.capc.workspace.SourceKind;
import java.util.Set;

/**
 * Identifies a pane. Each pane declares its own as a constant.
 *
 * @param shows what it works on; an opened file goes to the first pane that shows its kind
 */
public record PaneId(String title, Set<SourceKind> shows) {
    public PaneId(String title, SourceKind... shows) {
        this(title, Set.of(shows));
    }
}
