package dev.capc.workspace;

import dev.capc.support.InputException;
import dev.capc.workspace.store.StoredKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the window remembers between runs. None of it affects a figure.
 *
 * @param bounds null until the window has been closed once
 */
public record Preferences(
        boolean dark,
        @Nullable Bounds bounds,
        boolean maximized,
        boolean hideSources,
        boolean hideScenario,
        List<String> recent) {
    public static final Preferences DEFAULT = new Preferences(false, null, false, false, false, List.of());

    private static final String FILE = "window.json";
    private static final StoredKind<Preferences> KIND =
            new StoredKind<>("capc-window", "window layout", Preferences.class, List.of());

    public record Bounds(double x, double y, double width, double height) {}

    public Preferences {

        recent = List.copyOf(recent);
    }

    /** A file that cannot be read gives the defaults: a layout is not worth an error. */
    public static Preferences read() {
        try {
            return KIND.read(AppFolders.config().resolve(FILE), stored -> stored);
        } catch (InputException e) {
            return DEFAULT;
        }
    }

    public void write() {
        KIND.write(AppFolders.configFileToWrite(FILE), this);
    }
}
