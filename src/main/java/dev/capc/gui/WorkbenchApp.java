package dev.capc.gui;

import java.nio.file.Path;
import javafx.application.Application;
import javafx.stage.Stage;

/** The desktop application. */
public final class WorkbenchApp extends Application {
    @Override
    public void start(Stage stage) {
        MainWindow window = new MainWindow(stage, new SystemFilePicker(stage));
        window.show();
        window.start(getParameters().getRaw().stream().map(Path::of).toList());
    }
}
