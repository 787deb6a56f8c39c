package dev.capc.testing;

import dev.capc.document.DocumentSetup;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.shell.MainWindow;
import dev.capc.gui.state.FilePicker;
import dev.capc.gui.state.Notices;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.Tasks;
import dev.capc.report.chart.Chart;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.geometry.Dimension2D;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextInputControl;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

/** The real main window, headless, with file dialogs that answer from a queue. It starts with nothing open. */
@Tag("slow")
public abstract class WindowTest extends ApplicationTest {
    @TempDir
    protected Path folder;

    protected MainWindow window;
    protected Session session;
    /** The least size at the moment of showing, which is the size that Openbox gives a new window. */
    protected Dimension2D leastSizeAtOpening;

    private final Deque<List<Path>> answers = new ConcurrentLinkedDeque<>();
    private String config;

    @Override
    public void start(Stage shared) {
        // The stage that TestFX offers lives for the whole run, and would keep every test's window in memory.
        Stage stage = new Stage();
        // Not in the test's folder, which an autosave that is still due would keep from being deleted.
        config = System.setProperty(
                "capc.config",
                Path.of(
                                System.getProperty("capc.config", "target/test-config"),
                                UUID.randomUUID().toString())
                        .toString());
        window = new MainWindow(stage, new FilePicker() {
            @Override
            public List<Path> openMany(String title) {
                return answers.isEmpty() ? List.of() : answers.pop();
            }

            @Override
            public Optional<Path> open(String title) {
                return openMany(title).stream().findFirst();
            }

            @Override
            public Optional<Path> folder(String title) {
                return open(title);
            }

            @Override
            public Optional<Path> save(String suggestedName) {
                return open(suggestedName);
            }
        });
        session = window.session();
        window.show();
        leastSizeAtOpening = new Dimension2D(stage.getMinWidth(), stage.getMinHeight());
    }

    @AfterEach
    void finishWork() {
        interact(() -> List.copyOf(session.tasks().running()).forEach(Tasks.Running::cancel));
        System.setProperty("capc.config", Objects.requireNonNullElse(config, "target/test-config"));
    }

    /** What the next file dialog returns. */
    protected void willPick(Path... files) {
        answers.add(List.of(files));
    }

    /** As if the files had been dropped on the window. */
    protected void open(Path... files) {
        act(() -> window.open(List.of(files)));
    }

    /** Runs on the FX thread, then waits for the work that follows. */
    protected void act(Runnable action) {
        interact(action);
        settle();
    }

    protected void press(String query) {
        clickOn(lookup(query).match(PaneSurvey::isShown).<Node>query());
        settle();
    }

    protected void enter(String query, String text) {
        act(() -> lookup(query).queryAs(TextInputControl.class).setText(text));
    }

    protected void choose(String menu, String item) {
        act(() -> lookup(menu).queryAs(MenuButton.class).getItems().stream()
                .filter(entry -> item.equals(entry.getText()))
                .findFirst()
                .orElseThrow()
                .fire());
    }

    protected void menu(String item) {
        act(() -> fireMenu(item));
    }

    /** For the FX thread. It does not wait for the work that follows. */
    protected void fireMenu(String item) {
        lookup(".menu-bar").queryAs(MenuBar.class).getMenus().stream()
                .peek(menu -> Event.fireEvent(menu, new Event(Menu.ON_SHOWING)))
                .flatMap(menu -> menu.getItems().stream())
                .flatMap(entry -> entry instanceof Menu inner ? inner.getItems().stream() : Stream.of(entry))
                .filter(entry -> item.equals(entry.getText()))
                .findFirst()
                .orElseThrow()
                .fire();
    }

    protected void openTokens(int tokens) {
        act(() -> session.edit(
                workspace -> workspace.editDocuments(documents -> documents.with(DocumentSetup.ofTokens(tokens)))));
    }

    protected void waitUntil(Callable<Boolean> holds) {
        try {
            WaitForAsyncUtils.waitFor(
                    30, TimeUnit.SECONDS, () -> WaitForAsyncUtils.asyncFx(holds).get());
        } catch (TimeoutException e) {
            throw new AssertionError("It never came true", e);
        }
    }

    /** To the size of a window with a title bar, which a headless one lacks. */
    protected void resize(int width, int height) {
        act(() -> {
            Stage stage = (Stage) lookup(".pane-area").query().getScene().getWindow();
            stage.setMinWidth(0);
            stage.setMinHeight(0);
            stage.setX(0);
            stage.setY(0);
            stage.setWidth(width);
            stage.setHeight(height - 28);
        });
    }

    protected boolean isShown(String query) {
        return lookup(query).queryAll().stream().anyMatch(PaneSurvey::isShown);
    }

    protected String textOf(String query) {
        return lookup(query).queryAs(Labeled.class).getText();
    }

    protected Chart chart(String query) {
        return lookup(query).queryAs(ChartView.class).chart();
    }

    protected List<String> problems() {
        return session.notices().shown().stream()
                .filter(Notices.Notice::problem)
                .map(Notices.Notice::message)
                .toList();
    }

    /** Waits until no background work is left. */
    protected void settle() {
        try {
            WaitForAsyncUtils.waitFor(
                    120,
                    TimeUnit.SECONDS,
                    () -> WaitForAsyncUtils.asyncFx(
                                    () -> session.tasks().running().isEmpty())
                            .get());
        } catch (TimeoutException e) {
            throw new AssertionError("Background work never ended", e);
        }
        WaitForAsyncUtils.waitForFxEvents();
        // The next click aims at where a control is, which a pulse that is still to come would change.
        interact(() -> Window.getWindows().stream()
                .map(open -> open.getScene().getRoot())
                .toList()
                .forEach(root -> {
                    root.applyCss();
                    root.layout();
                }));
    }
}
