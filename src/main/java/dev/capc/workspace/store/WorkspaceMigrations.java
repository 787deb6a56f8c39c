package dev.capc.workspace.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;

/** The steps that bring an older workspace, in its own file or in an autosave, up to today's shape. */
public final class WorkspaceMigrations {
    public static final List<Consumer<ObjectNode>> CHAIN = List.of();

    private WorkspaceMigrations() {}
}
