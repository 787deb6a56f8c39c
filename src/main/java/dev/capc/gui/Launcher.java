package dev.capc.gui;

import dev.capc.gui.shell.OpenedFiles;
import dev.capc.gui.shell.OpeningSample;
import java.util.List;
import java.util.logging.Logger;
import javafx.application.Application;

/** Starts JavaFX. Kept apart from the Application class, which cannot be loaded first from a class path. */
public final class Launcher {
    // Held in a field because a collected logger forgets its filter.
    private static final Logger TOOLKIT_LOG = Logger.getLogger("javafx");

    private Launcher() {}

    /** Returns when the window closes; false if the display could not be opened. */
    public static boolean open(List<String> files) {
        if (files.isEmpty()) {
            OpeningSample.prepareEarly();
        }
        // One class path serves commands and window alike. JavaFX works from it, but says so on every start.
        TOOLKIT_LOG.setFilter(
                entry -> !String.valueOf(entry.getMessage()).startsWith("Unsupported JavaFX configuration"));
        System.setProperty("prism.lcdtext", "false");
        OpenedFiles.listen();
        try {
            Application.launch(WorkbenchApp.class, files.toArray(String[]::new));
            return true;
        } catch (UnsupportedOperationException noDisplay) {
            return false;
        }
    }
}
