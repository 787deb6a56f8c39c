package dev.capc.gui.shell;

import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.cost.DocumentActions;
import dev.capc.gui.graph.GraphPane;
import dev.capc.gui.measure.MeasurePane;
import dev.capc.gui.present.Presentation;
import dev.capc.gui.scenario.ScenarioPanel;
import dev.capc.gui.state.FilePicker;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import dev.capc.gui.text.TextPane;
import dev.capc.gui.traffic.TrafficPane;
import dev.capc.gui.versions.VersionsPane;
import dev.capc.gui.whatif.WhatIfPane;
import dev.capc.pricing.Catalogue;
import dev.capc.support.io.UserFiles;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javafx.geometry.Pos;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.MenuBar;
import javafx.scene.control.TextInputControl;
import javafx.scene.image.Image;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The window: sources on the left, a pane in the middle, the scenario on the right. */
public final class MainWindow {
    private final Stage stage;
    private final Session session;
    private final CostModel cost;
    private final DocumentActions documents;
    private final List<WorkPane> panes;
    private final WindowLayout layout;
    private final WorkspaceActions workspace;
    private final FileRouter router;
    private final BorderPane frame = new BorderPane();
    private final NoticeArea notices;
    private final StackPane root = new StackPane();
    private @Nullable Presentation presentation;

    public MainWindow(Stage stage, FilePicker picker) {
        this.stage = stage;
        session = new Session(Workspace.empty(Catalogue.builtIn(), UserPrices.date()), CostPane.ID, picker);
        cost = new CostModel(session);
        notices = new NoticeArea(session);
        documents = new DocumentActions(session);
        panes = List.of(
                new CostPane(session, cost, documents, () -> TextPane.typeQuestions(session, root)),
                new TextPane(session, cost, documents),
                new WhatIfPane(session, cost, documents),
                new VersionsPane(session),
                new TrafficPane(session),
                new GraphPane(session),
                new MeasurePane(session, cost));
        layout = new WindowLayout(stage, session);
        workspace = new WorkspaceActions(session, cost.subjects(), layout::used);
        router = new FileRouter(session, panes, workspace, layout::used);
    }

    public Session session() {
        return session;
    }

    /** Opens the files; with none, the work that a kill interrupted, or else the sample. */
    public void start(List<Path> files) {
        workspace.start(files.isEmpty(), () -> {
            open(files);
            if (files.isEmpty()) {
                layout.lastWorkspace().ifPresent(this::offer);
            }
        });
    }

    private void offer(Path last) {
        session.notices()
                .offer("You last worked on " + UserFiles.name(last) + ".", "Open it", () -> open(List.of(last)));
    }

    public void open(List<Path> files) {
        router.open(files);
    }

    public void show() {
        Theme.follow(session);
        PaneTabs tabs = new PaneTabs(session, panes);
        OpenActions open = new OpenActions(session, router, documents);
        MenuBar menus = new MainMenu(
                        session,
                        panes,
                        workspace,
                        layout,
                        new MainMenu.Commands(
                                open,
                                () -> TextPane.find(session, root),
                                this::exportReport,
                                this::present,
                                this::quit))
                .create();
        frame.setTop(Ui.row(
                "top-bar",
                Ui.rigid(menus),
                tabs.bar(),
                Ui.spacer(),
                Ui.styled(Ui.button("Report", Feather.FILE, this::exportReport), "flat"),
                Ui.styled(Ui.button("Present", Feather.PLAY, this::present), "flat"),
                Ui.iconButton(
                        "Switch between light and dark",
                        Feather.MOON,
                        () -> session.dark().set(!session.dark().get()))));
        frame.setLeft(new SidePanel(
                "sources",
                Side.LEFT,
                layout.showSources,
                new SourcesSidebar(session, panes, open),
                Ui.iconButton("Open…", Feather.PLUS, open::chooseFiles)));
        frame.setCenter(tabs.content());
        frame.setRight(scenarioSide());
        ActivityView activity = new ActivityView(session.tasks());
        StackPane.setAlignment(activity, Pos.BOTTOM_LEFT);
        activity.opacityProperty().bind(frame.visibleProperty().map(shown -> shown ? 1 : 0));
        root.getChildren().addAll(frame, activity, notices);
        root.setOnDragOver(event -> event.acceptTransferModes(TransferMode.COPY));
        root.setOnDragDropped(this::dropped);
        root.setOnKeyPressed(this::pasteOutsideFields);
        stage.setScene(new Scene(root));
        Theme.dress(root, session);
        stage.titleProperty().bind(workspace.title());
        stage.getIcons()
                .add(new Image(
                        Objects.requireNonNull(MainWindow.class.getResource("capc-128.png"))
                                .toExternalForm(),
                        true));
        stage.setFullScreenExitKeyCombination(KeyCombination.NO_MATCH);
        stage.setFullScreenExitHint("");
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        layout.place();
        stage.show();
    }

    private Node scenarioSide() {
        ScenarioPanel panel = new ScenarioPanel(session);
        Node side = new SidePanel("scenario", Side.RIGHT, layout.showScenario, Ui.scroll(panel));
        Runnable update = () -> panes.stream()
                .filter(pane -> pane.id().equals(session.pane().get()))
                .forEach(front -> {
                    panel.showOnly(front.uses());
                    Ui.show(side, !front.uses().isEmpty());
                });

        session.pane().subscribe(front -> update.run());
        return side;
    }

    private void pasteOutsideFields(KeyEvent event) {
        if (event.isShortcutDown()
                && !event.isShiftDown()
                && event.getCode() == KeyCode.V
                && !(event.getTarget() instanceof TextInputControl)) {
            documents.paste();
        }
    }

    private void dropped(DragEvent event) {
        Dragboard board = event.getDragboard();
        if (board.hasFiles()) {
            open(board.getFiles().stream().map(File::toPath).toList());
        } else if (board.hasString()) {
            documents.addText(board.getString());
        }
        event.setDropCompleted(board.hasFiles() || board.hasString());
    }

    private void exportReport() {
        new ReportAction(session, cost.subjects()).export();
    }

    private void present() {
        if (presentation == null) {
            presentation = new Presentation(session, cost, () -> setPresenting(false));
            root.getChildren().add(1, presentation);
        }
        setPresenting(true);
    }

    private void setPresenting(boolean presenting) {
        Presentation slides = Objects.requireNonNull(presentation);
        Ui.show(frame, !presenting);
        // Notices wait until the presentation is over.
        Ui.show(notices, !presenting);
        Ui.show(slides, presenting);
        stage.setFullScreen(presenting);
        if (presenting) {
            slides.begin();
        } else {
            slides.end();
        }
    }

    private void quit() {
        panes.stream()
                .flatMap(pane -> pane.beforeQuitting().stream())
                .findFirst()
                .ifPresentOrElse(
                        question -> Dialogs.confirm(session, "Quit?", question, "Quit anyway", this::close),
                        this::close);
    }

    private void close() {
        workspace.close(() -> {
            layout.remember();
            stage.hide();
        });
    }
}
