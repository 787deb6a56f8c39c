package dev.capc.gui;

import dev.capc.gui.shell.MainWindow;
import dev.capc.gui.shell.OpenedFiles;
import dev.capc.gui.shell.SystemFilePicker;
import dev.capc.gui.state.Notices;
import java.nio.file.Path;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;

/** The desktop application. */
public final class WorkbenchApp extends Application {
    @Override
    public void start(Stage stage) {
        MainWindow window = new MainWindow(stage, new SystemFilePicker(stage));
        Thread.currentThread()
                .setUncaughtExceptionHandler(
                        (thread, failure) -> window.session().notices().problem(Notices.explain(failure)));
        // Started first, so that reading and counting go on while the window is being built.
        window.start(getParameters().getRaw().stream().map(Path::of).toList());
        window.show();
        OpenedFiles.deliverTo(files -> Platform.runLater(() -> window.open(files)));
    }
}
