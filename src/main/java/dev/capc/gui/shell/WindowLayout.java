package dev.capc.gui.shell;

import dev.capc.gui.state.Session;
import dev.capc.support.InputException;
import dev.capc.workspace.Preferences;
import dev.capc.workspace.WorkspaceFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** The window's size, theme, side panels and recent files, remembered between runs. */
final class WindowLayout {
    private static final double WIDTH = 1440;
    private static final double HEIGHT = 900;
    private static final double LEAST_WIDTH = 1000;

    /** A narrower window has room for only one side panel. */
    private static final double TWO_PANELS = 1180;

    private static final double LEAST_HEIGHT = 640;
    private static final Duration SETTLING = Duration.seconds(2);
    private static final int MOST_RECENT = 10;

    final BooleanProperty showSources = new SimpleBooleanProperty();
    final BooleanProperty showScenario = new SimpleBooleanProperty();

    private final Stage stage;
    private final Session session;
    private final Preferences remembered = Preferences.read();
    private final List<String> recent = new ArrayList<>(remembered.recent());

    /** Whether the sources are folded only for want of room, and come back when there is some. */
    private boolean squeezed;

    WindowLayout(Stage stage, Session session) {
        this.stage = stage;
        this.session = session;
        session.dark().set(remembered.dark());
        showSources.set(!remembered.hideSources());
        showScenario.set(!remembered.hideScenario());
        stage.widthProperty().subscribe(this::makeRoom);
        showScenario.subscribe(this::makeRoom);
        showSources.subscribe((before, shown) -> {
            squeezed = false;
            if (shown && stage.getWidth() < TWO_PANELS) {
                showScenario.set(false);
            }
        });
    }

    private void makeRoom() {
        boolean crowded = stage.getWidth() < TWO_PANELS && showScenario.get();
        if (crowded && showSources.get()) {
            showSources.set(false);
            squeezed = true;
        } else if (squeezed && stage.getWidth() >= TWO_PANELS) {
            showSources.set(true);
        }
    }

    Optional<Path> lastWorkspace() {
        return recent.stream()
                .map(Path::of)
                .filter(WorkspaceFile::recognises)
                .findFirst()
                .filter(Files::isRegularFile);
    }

    /** Where the window last was, unless that screen has gone. */
    void place() {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        Preferences.Bounds last = remembered.bounds();
        boolean usable = last != null
                && last.width() >= 400
                && last.height() >= 300
                && !Screen.getScreensForRectangle(last.x(), last.y(), last.width(), 40)
                        .isEmpty();
        double width = Math.min(WIDTH, screen.getWidth());
        double height = Math.min(HEIGHT, screen.getHeight());
        Preferences.Bounds bounds = last != null && usable
                ? last
                : new Preferences.Bounds(
                        screen.getMinX() + (screen.getWidth() - width) / 2,
                        screen.getMinY() + (screen.getHeight() - height) / 2,
                        width,
                        height);
        stage.setX(bounds.x());
        stage.setY(bounds.y());
        stage.setWidth(bounds.width());
        stage.setHeight(bounds.height());
        stage.setMaximized(remembered.maximized() || (!usable && (width < WIDTH || height < HEIGHT)));
        if (stage.isMaximized()) {
            holdWhileOpening(Math.min(LEAST_WIDTH, width), Math.min(LEAST_HEIGHT, height));
        } else {
            holdWhileOpening(bounds.width(), bounds.height());
        }
    }

    /**
     * Under some window managers, such as Openbox, JavaFX shrinks a new window to its least size once the frame is
     * known. So the size wanted is the least size until the window has settled.
     */
    private void holdWhileOpening(double width, double height) {
        stage.setMinWidth(width);
        stage.setMinHeight(height);
        PauseTransition settling = new PauseTransition(SETTLING);
        settling.setOnFinished(event -> {
            stage.setMinWidth(Math.min(LEAST_WIDTH, width));
            stage.setMinHeight(Math.min(LEAST_HEIGHT, height));
        });
        Platform.runLater(settling::play);
    }

    List<String> recent() {
        return recent;
    }

    void used(Path file) {
        String path = file.toAbsolutePath().normalize().toString();
        recent.remove(path);
        recent.add(0, path);
        recent.subList(Math.min(MOST_RECENT, recent.size()), recent.size()).clear();
    }

    void remember() {
        boolean filling = stage.isMaximized() || stage.isFullScreen();
        try {
            new Preferences(
                            session.dark().get(),
                            filling
                                    ? remembered.bounds()
                                    : new Preferences.Bounds(
                                            stage.getX(), stage.getY(), stage.getWidth(), stage.getHeight()),
                            stage.isMaximized(),
                            !showSources.get() && !squeezed,
                            !showScenario.get(),
                            recent)
                    .write();
        } catch (InputException e) {
            session.notices().problem("The window's layout was not remembered. " + e.getMessage());
        }
    }
}
