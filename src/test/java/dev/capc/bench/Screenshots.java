package dev.capc.bench;

import dev.capc.gui.chart.ChartExports;
import dev.capc.gui.shell.MainWindow;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.PaneSurvey;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.TreeTableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.robot.Robot;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** Pictures of the real window with the samples open. {@code .ci/screenshots} runs it. */
public final class Screenshots {
    private static Stage stage;
    private static MainWindow window;

    private Screenshots() {}

    /**
     * @param args for each picture, {@code FILE,WIDTHxHEIGHT,light|dark}, then the steps that lead to it: a button's text, {@code #field=text},
     *     {@code key=NAME}, {@code unfold=ROW} or {@code open=PATH[+PATH...]}
     */
    public static void main(String[] args) throws Exception {
        System.setProperty("prism.lcdtext", "false");
        Platform.startup(() -> Platform.setImplicitExit(false));
        try {
            onFx(() -> {
                window = new MainWindow(stage = new Stage(), null);
                window.start(List.of());
                window.show();
            });
            // The window holds its opening size for a moment.
            Thread.sleep(2500);
            for (String picture : args) {
                take(picture.split(",", -1));
            }
        } finally {
            Platform.exit();
        }
    }

    private static void take(String[] words) throws Exception {
        String[] size = words[1].split("x", -1);
        onFx(() -> {
            stage.setMaximized(false);
            // A new display has the pointer in its middle, where a chart would answer it.
            new Robot().mouseMove(0, Screen.getPrimary().getBounds().getMaxY() - 1);
            stage.setWidth(Integer.parseInt(size[0]));
            stage.setHeight(Integer.parseInt(size[1]));
            window.session().dark().set(words[2].equals("dark"));
        });
        for (String step : List.of(words).subList(3, words.length)) {
            onFx(() -> perform(step));
        }
        onFx(() -> {
            PaneSurvey survey = new PaneSurvey((Parent) stage.getScene().lookup(".pane-area"));
            System.out.println(words[0] + ": " + survey.controls().size() + " controls in the pane");
            new PaneSurvey(stage.getScene().getRoot()).faults().forEach(fault -> System.out.println("  " + fault));
            UserFiles.write(Path.of(words[0]), ChartExports.png(stage.getScene().snapshot(null)));
        });
    }

    private static void perform(String step) {
        String[] parts = step.split("=", 2);
        if (parts[0].equals("open")) {
            window.open(Stream.of(parts[1].split("\\+", -1)).map(Path::of).toList());
        } else if (parts[0].equals("unfold")) {
            TreeTableView<?> table = shown("*", TreeTableView.class).findFirst().orElseThrow();
            table.getTreeItem(Integer.parseInt(parts[1])).setExpanded(true);
        } else if (parts[0].equals("key")) {
            stage.getScene()
                    .getFocusOwner()
                    .fireEvent(new KeyEvent(
                            KeyEvent.KEY_PRESSED, "", "", KeyCode.valueOf(parts[1]), false, false, false, false));
        } else if (parts.length == 2) {
            shown(parts[0], TextInputControl.class).findFirst().orElseThrow().setText(parts[1]);
        } else {
            shown("*", ButtonBase.class)
                    .filter(button -> step.equals(button.getText()) || step.equals("#" + button.getId()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("No button says " + step))
                    .fire();
        }
    }

    private static <T extends Node> Stream<T> shown(String query, Class<T> type) {
        return stage.getScene().getRoot().lookupAll(query).stream()
                .filter(type::isInstance)
                .filter(PaneSurvey::isShown)
                .map(type::cast);
    }

    /** Runs it, then waits for the work and the layout that follow. */
    private static void onFx(Runnable action) throws Exception {
        CompletableFuture.runAsync(action, Platform::runLater).get();
        for (int quiet = 0; quiet < 3; ) {
            Thread.sleep(100);
            quiet = CompletableFuture.supplyAsync(
                                    () -> window.session().tasks().running().isEmpty(), Platform::runLater)
                            .get()
                    ? quiet + 1
                    : 0;
        }
    }
}
