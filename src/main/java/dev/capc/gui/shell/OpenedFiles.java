package dev.capc.gui.shell;

import java.awt.Desktop;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** macOS sends double-clicked files as events, perhaps before there is a window. They wait here until there is. */
public final class OpenedFiles {
    private static final List<Path> WAITING = new ArrayList<>();
    private static Consumer<List<Path>> receiver = WAITING::addAll;

    private OpenedFiles() {}

    public static void listen() {
        if (System.getProperty("os.name").startsWith("Mac")) {
            System.setProperty("java.awt.headless", "false");
            if (Desktop.isDesktopSupported() && Desktop.getDesktop().isSupported(Desktop.Action.APP_OPEN_FILE)) {
                Desktop.getDesktop()
                        .setOpenFileHandler(event -> deliver(
                                event.getFiles().stream().map(File::toPath).toList()));
            }
        }
    }

    public static synchronized void deliverTo(Consumer<List<Path>> window) {
        receiver = window;
        deliver(List.copyOf(WAITING));
    }

    private static synchronized void deliver(List<Path> files) {
        receiver.accept(files);
    }
}
